// Every screen by keyboard, enlarged, narrow, in forced colours and without motion. A view's own spec goes into its states.

import { expect, test } from "./support/app.js";
import { findings } from "./support/axe.js";
import { SCREENS, show, STATES } from "./support/screens.js";

// The first is a laptop's screen at 200%.
const SMALL = [{ width: 683, height: 384 }, { width: 360, height: 740 }];
const MOST_STOPS = 400;
const THEMES = [{ colorScheme: "light" }, { colorScheme: "dark" }];

async function expectNoFindings(page, allMedia) {
  for (const media of allMedia) {
    await page.emulateMedia(media);
    expect.soft(await findings(page), JSON.stringify(media)).toEqual([]);
  }
}

// In the page: what is wrong with the element that has the focus. Null once the focus has gone round.
function faultOfFocus() {
  let element = document.activeElement;
  while (element.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
  if (element === document.body || element.wasReached) return null;
  element.wasReached = true;
  const name = element.outerHTML.slice(0, 120);

  // A text box and a slider may be marked on their frames, and a graph's node on its shapes.
  const parts = [element, element.parentElement, element.parentElement.parentElement, ...element.children];
  const look = () => parts.flatMap((part) => ["outline", "boxShadow", "stroke", "strokeWidth", "borderColor"].map((name) => getComputedStyle(part)[name])).join();
  const marked = look();
  element.inert = true;
  element.blur();
  const plain = look();
  element.inert = false;
  element.focus({ preventScroll: true });
  if (marked === plain) return `no mark on ${name}`;

  const { left, top, width, height } = element.getBoundingClientRect();
  const [x, y] = [[left, width, innerWidth], [top, height, innerHeight]].map(([start, size, room]) => [Math.max(start, 0), Math.min(start + size, room)]);
  const points = [0.15, 0.5, 0.85].flatMap((across) => [0.15, 0.5, 0.85].map((down) => [x[0] + across * (x[1] - x[0]), y[0] + down * (y[1] - y[0])]));
  const panel = element.closest("section, .player, header, dialog, .sheet, .op-form") ?? element.parentElement;
  const isSeen = x[0] < x[1] && y[0] < y[1] && points.some((point) => panel.contains(element.getRootNode().elementFromPoint(...point)));
  return isSeen ? "" : `out of sight: ${name}`;
}

// In the page: the controls shown that Tab has not reached, and that have no neighbour that it has.
function unreached() {
  const front = document.querySelector("dialog[open], .op-form") ?? document;
  const controls = [...front.querySelectorAll("button, a[href], input, select, textarea")];
  // Within a list or a table, the arrow keys go on from the one stop.
  const isByArrows = (control) => control.tabIndex < 0 && control.closest("table, [role=radiogroup], [role=listbox], ol, ul");
  const isDue = (control) => control.checkVisibility({ visibilityProperty: true }) && !control.disabled && control.type !== "radio" && !control.closest("[inert]");
  return controls.filter((control) => isDue(control) && !control.wasReached && !isByArrows(control)).map((control) => control.outerHTML.slice(0, 120));
}

async function faultsOfTabbing(page) {
  const faults = [];
  // The focus may begin in the middle, so it goes round once more from the top.
  for (let [stops, ends] = [0, 0]; ends < 2; stops++) {
    expect(stops, "Tab goes round").toBeLessThan(MOST_STOPS);
    await page.keyboard.press("Tab");
    const fault = await page.evaluate(faultOfFocus);
    if (fault === null) ends++;
    else if (fault) faults.push(fault);
  }
  return faults;
}

test("axe finds a fault that is put in the page, or in a frame", async ({ app, page }) => {
  await app.open();
  await page.getByRole("main").evaluate(async (main) => {
    main.insertAdjacentHTML("afterbegin", '<p style="color: #eee; background: #fff">Faint</p><iframe title="Frame" srcdoc="<button></button>"></iframe>');
    await new Promise((loaded) => (main.querySelector("iframe").onload = loaded));
  });
  expect(await findings(page)).toEqual(expect.arrayContaining([expect.stringMatching(/^color-contrast: .*Faint/), expect.stringMatching(/^button-name/)]));
});

for (const [name, state] of Object.entries(STATES)) {
  test(`${name}: axe finds nothing in either theme`, async ({ app, page }) => {
    await page.emulateMedia({ reducedMotion: "reduce" });
    await show(app, state);
    await expectNoFindings(page, THEMES);
  });
}

for (const [name, screen] of Object.entries(SCREENS)) {
  test(`${name}: axe finds nothing in either theme or in forced colours, and nothing moves under reduced motion`, async ({ app, page }) => {
    await page.emulateMedia({ reducedMotion: "reduce" });
    await page.addInitScript(() => {
      window.moved = [];
      for (const type of ["animationstart", "transitionrun"]) addEventListener(type, (event) => window.moved.push(event.animationName ?? event.propertyName));
    });
    await show(app, screen);
    await expectNoFindings(page, [...THEMES, { forcedColors: "active" }]);
    await app.press("ArrowLeft");
    await app.press("ArrowRight");
    await page.screenshot();
    expect(await page.evaluate(() => window.moved)).toEqual([]);
  });

  test(`${name}: Tab reaches every control and shows where it is, also at 200% and at 360 px`, async ({ app, page }) => {
    await page.emulateMedia({ reducedMotion: "reduce" });
    for (const size of [page.viewportSize(), ...SMALL]) {
      await page.setViewportSize(size);
      await show(app, screen);
      const at = `at ${size.width} px`;
      expect.soft(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth), at).toBeLessThanOrEqual(0);
      expect.soft(await faultsOfTabbing(page), at).toEqual([]);
      expect.soft(await page.evaluate(unreached), at).toEqual([]);
    }
  });
}
