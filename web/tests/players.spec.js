import { example, expect, test } from "./support/app.js";
import { findings } from "./support/axe.js";
import { coursePage, figureIn, panelNames, STRICT, visit } from "./support/hosts.js";
import { expectStep } from "./support/report.js";

const player = (text, attributes = "") => `<interleave-player ${attributes}>${text}</interleave-player>`;
const script = (address = "", attributes = "") => `<script src="${address}interleave.js" ${attributes}></script>`;
const TWO = player(example("deadlock"), 'step="6"') + player(example("mvcc"), 'theme="dark" edit');
const nth = (page, index) => page.locator("interleave-player").nth(index);
const both = async (page) => [await figureIn(nth(page, 0)), await figureIn(nth(page, 1))];

const HOSTILE = `<style>
  html { font-size: 40px; direction: rtl; --ink: red; --lag: 9s; --timeline-width: 1px; }
  * { color: lime !important; font: italic 900 30px/3 cursive !important; letter-spacing: 4px !important; text-transform: uppercase !important;
      text-decoration: underline !important; text-indent: 3em !important; white-space: pre !important; text-align: right !important; }
  body * { padding: 20px !important; border: 4px dotted !important; background: red !important; }
  button, section, table, svg, .app, .panel { display: none !important; }
</style>`;

test("two players look the same whatever the page's styles, and leave the page alone", async ({ app, page, sites }) => {
  const looks = [];
  await page.emulateMedia({ reducedMotion: "reduce" });
  for (const head of ["", HOSTILE]) {
    await visit(page, sites, coursePage(TWO + script(app.address), head));
    await both(page);
    // Pressed against a corner, so that both pictures fall on the same pixels.
    await nth(page, 0).evaluate((player) => (player.style = "position: absolute; top: 0; left: 0; z-index: 1; width: 1000px"));
    looks.push(await page.screenshot({ clip: { x: 12, y: 0, width: 976, height: 560 } }));
  }
  expect(looks[0].equals(looks[1])).toBe(true);
  await expect(page.locator("body")).toHaveCSS("margin-left", "8px");
  expect(await page.evaluate(() => [document.adoptedStyleSheets.length, document.documentElement.getAttributeNames()])).toEqual([0, ["lang"]]);
});

test("players are independent, and share one download", async ({ app, page, sites }) => {
  const asked = [];
  page.on("request", (request) => asked.push(request.url()));
  const count = `<script>heard = []; addEventListener("keydown", ({ key }) => heard.push(key))</script>`;
  await visit(page, sites, coursePage(TWO + script(app.address), count + script(app.address)));
  const [first, second] = await both(page);
  const [address, steps] = [page.url(), () => Promise.all([first.slider.inputValue(), second.slider.inputValue()])];
  expect(asked.filter((url) => url.includes(".wasm"))).toHaveLength(1);

  await app.press("ArrowRight");
  await first.narration.click();
  await app.press("ArrowRight");
  await expect.poll(steps).toEqual(["7", "0"]);
  await second.button("Next step").click();
  await app.press("ArrowRight");
  await app.press("x");
  await expect.poll(steps).toEqual(["7", "2"]);
  await second.scenario.fill("r1(Q)");
  await app.press("Space");
  await expect(second.region("Database")).toContainText("Q");
  await expectStep(first, example("deadlock"), 7);

  await expect(first.region("Timeline")).toHaveCSS("background-color", "rgb(255, 255, 255)");
  await expect(second.region("Timeline")).toHaveCSS("background-color", "rgb(26, 32, 42)");
  expect(await page.evaluate(() => [window.heard, location.href, localStorage.length])).toEqual([["ArrowRight", "x"], address, 0]);
});

test("players start under a strict policy and as a module, taking no focus and scrolling nothing", async ({ app, page, sites }) => {
  const html = coursePage(`<input aria-label="Notes" autofocus>${"<p>Text</p>".repeat(60)}${TWO}`, script("", 'type="module"'));
  await visit(page, sites, html.replace('href="data:,"', 'href="course.css"'), STRICT);
  const [first] = await both(page);
  await expect(first.region("Timeline")).toHaveCSS("border-top-left-radius", "10px");
  await expect(app.page.getByLabel("Notes")).toBeFocused();
  expect(await page.evaluate(() => scrollY)).toBe(0);
});

test("a player lays out by its own width", async ({ app, page, sites }) => {
  await visit(page, sites, coursePage(player(example("deadlock")) + script(app.address)));
  const figure = await figureIn(nth(page, 0));
  for (const [width, isBeside] of [[360, false], [1100, true]]) {
    await nth(page, 0).evaluate((player, width) => (player.style.width = `${width}px`), width);
    const [timeline, locks] = [await figure.region("Timeline").boundingBox(), await figure.region("Lock table").boundingBox()];
    expect(locks.x > timeline.x + timeline.width).toBe(isBeside);
    await expect.poll(() => nth(page, 0).evaluate((player) => player.scrollWidth)).toBe(width);
  }
});

test("a player shows any view, or a lesson, within a phone's width", async ({ app, page, sites }) => {
  const views = ["classify", "compare", "explore", "practice"].map((view) => player(example("lost-update"), `view="${view}"`));
  await page.setViewportSize({ width: 376, height: 740 });
  await visit(page, sites, coursePage([player("", 'lesson="deadlock" step="2"'), ...views, script(app.address)].join("")));
  const lesson = await figureIn(nth(page, 0));
  await expect(lesson.region("Lesson")).toContainText("Deadlock");
  await expect(lesson.slider).toHaveValue("2");
  for (const [index, name] of ["Classify", "Compare", "Explore", "Practice"].entries()) {
    await figureIn(nth(page, index + 1));
    await expect(nth(page, index + 1).locator(".figure-foot")).toContainText(name);
  }
  expect(await page.evaluate(() => [document.documentElement.scrollWidth, scrollY, localStorage.length])).toEqual([376, 0, 0]);
});

test("a player can be added, changed, moved and removed", async ({ app, page, sites }) => {
  await visit(page, sites, coursePage("<div id=here></div><div id=there></div>", script(app.address)));
  const element = await page.evaluateHandle(() => window.here.appendChild(document.createElement("interleave-player")));
  await element.evaluate((player) => (player.textContent = "\n    protocol: strict-2pl\n    r1(A) w2(A)\n  "));
  const figure = await figureIn(nth(page, 0));
  await element.evaluate((player) => player.setAttribute("step", "2"));
  await expect(figure.slider).toHaveValue("2");
  await figure.button("Next step").click();

  await element.evaluate((player) => player.setAttribute("panels", "Lock table"));
  await expect.poll(() => panelNames(nth(page, 0))).toEqual(["Lock table"]);
  await element.evaluate((player) => window.there.append(player));
  await expect(figure.slider).toHaveValue("3");

  await element.evaluate((player) => player.remove());
  await expect.poll(() => element.evaluate((player) => player.shadowRoot.textContent)).toBe("");
  await element.evaluate((player) => window.here.append(player));
  await expect(figure.slider).toHaveValue("3");
  await figure.button("Back").click();
  await expect(figure.slider).toHaveValue("2");

  await element.evaluate((player) => player.setAttribute("view", "classify"));
  await element.evaluate((player) => player.removeAttribute("panels"));
  await expect(figure.region("Classes")).toBeVisible();
});

test("menus and the operation form work in a player that readers may edit", async ({ app, page, sites }) => {
  await visit(page, sites, coursePage(`<p style="height: 90px"></p>${player("r1(A) w2(A)", "edit").repeat(2)}${script(app.address)}`));
  const [first, second] = await both(page);
  await first.choose(/^Protocol/, /^Rigorous/);
  await expect(first.scenario).toHaveValue(/rigorous-2pl/);
  await second.operation("read(A)").click();
  const [operation, form] = [await second.operation("read(A)").boundingBox(), await page.getByRole("dialog").boundingBox()];
  expect(Math.abs(form.y - operation.y)).toBeLessThan(20);
  await second.button(/^Later/).click();
  await expect(second.scenario).toHaveValue("w2(A) r1(A)");
  await expect(first.scenario).toHaveValue(/r1\(A\) w2\(A\)/);
});

test("in a player that is drawn smaller, a dragged operation stays under the pointer", async ({ app, page, sites }) => {
  await visit(page, sites, coursePage(`<div style="margin: 80px; width: 800px">${player("r1(A) w2(A)", "edit")}</div>${script(app.address)}`));
  const figure = await figureIn(nth(page, 0));
  const [from, to] = [await figure.operation("read(A)").boundingBox(), await figure.operation("write(A)").boundingBox()];
  await page.mouse.move(from.x + 20, from.y + from.height / 2);
  await page.mouse.down();
  await page.mouse.move(from.x + 20, to.y + to.height / 2, { steps: 4 });
  const ghost = await page.locator(".ghost").boundingBox();
  expect(Math.hypot(ghost.x - from.x, ghost.y - to.y)).toBeLessThan(14);
  await page.mouse.up();
  await expect(figure.scenario).toHaveValue("w2(A) r1(A)");
});

test("the sample course page shows its three figures, and axe finds nothing", async ({ app, page }) => {
  await page.goto(`${app.address}course.html`);
  const [first, second] = await both(page);
  await first.slider.fill(String(await first.lastStep()));
  await expect(first.region("Timeline figure 1")).toContainText("abort");
  await expect(second.region("Timeline figure 2")).toContainText("abort");
  await page.locator("iframe").scrollIntoViewIfNeeded();
  await expect((await figureIn(page.frameLocator("iframe"))).region("Classes figure 3")).toBeVisible();
  expect(await findings(page)).toEqual([]);
});
