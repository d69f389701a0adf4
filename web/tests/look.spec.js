import { example, exampleNames, expect, test } from "./support/app.js";
import { findings } from "./support/axe.js";

const places = (elements) => elements.map((element) => element.getBoundingClientRect()).map(({ x, y }) => [Math.round(x), Math.round(y)]);
const overflowing = (elements) =>
  elements.filter((box) => box.scrollHeight > box.clientHeight + 1 || box.scrollWidth > box.clientWidth + 1).map((box) => box.closest("[aria-label]")?.ariaLabel ?? box.className);

for (const name of exampleNames) {
  test(`at every step of ${name}, the panels show all that they hold and nothing jumps`, async ({ app, page }) => {
    await app.open(example(name));
    const fixed = page.locator("section, .node circle, .data tbody tr, .controls > button:not(.crash)");
    const atStart = await fixed.evaluateAll(places);
    for (let step = 1; step <= (await app.lastStep()); step++) {
      await app.press("ArrowRight");
      await expect(app.timelineRow(step)).toBeInViewport();
      await page.evaluate(() => document.getAnimations().forEach((animation) => animation.finish()));
      expect(await fixed.evaluateAll(places), `step ${step}`).toEqual(atStart);
      expect(await page.locator("html, .panel-body, .narration").evaluateAll(overflowing), `step ${step}`).toEqual([]);
    }
  });
}

test("three transactions and sixteen steps need no scrolling", async ({ app, page }) => {
  await app.open(example("deadlock"), 16);
  await expect(app.timelineRow(1)).toBeInViewport({ ratio: 1 });
  expect(await page.locator(".timeline-scroller").evaluateAll(overflowing)).toEqual([]);
});

for (const name of ["deadlock", "mvcc", "crash", "commit-bit"]) {
  test(`on a phone, ${name} fits the width and the controls stay in reach`, async ({ app, page }) => {
    await page.setViewportSize({ width: 390, height: 780 });
    await app.open(example(name), 7);
    const widths = await page.locator("html, .timeline-scroller").evaluateAll((boxes) => boxes.map((box) => box.scrollWidth - box.clientWidth));
    expect(widths).toEqual([0, 0]);
    await expect(app.button("Next step")).toBeInViewport({ ratio: 1 });
    await app.region("Transactions").scrollIntoViewIfNeeded();
    await expect(app.button("Next step")).toBeInViewport({ ratio: 1 });
  });
}

test("motion is short, and off under reduced motion", async ({ app, page }) => {
  const durations = () => page.locator(".from-queue").evaluateAll((locks) => locks.map((lock) => getComputedStyle(lock).animationDuration));
  await app.open(example("deadlock"), 9);
  expect(await durations()).toEqual(["0.28s"]);
  await page.emulateMedia({ reducedMotion: "reduce" });
  expect(await durations()).toEqual(["0s"]);
});

test("the theme follows the system until the user chooses, and the choice is kept", async ({ app, page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await app.open();
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(17, 21, 28)");
  await app.button("Dark theme").click();
  await page.reload();
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(245, 244, 240)");
});

const TWELVE = `protocol: rigorous-2pl\n${Array.from({ length: 12 }, (_, index) => `r${index + 1}(A)`).join(" ")}`;
const MOMENTS = [["deadlock", 7], ["deadlock", 9], ["mvcc", 8], ["commit-bit", 4], ["written-locks", 11], ["wait-die", 6], ["crash", 12], ["conflict-cycle", 6]];

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds nothing in the ${colorScheme} theme`, async ({ app, page }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    for (const [text, step] of [...MOMENTS.map(([name, step]) => [example(name), step]), [TWELVE, 24]]) {
      await app.open(text, step);
      expect.soft(await findings(page), text).toEqual([]);
    }
    for (const menu of ["Examples", "Rules of this protocol", /^More/]) {
      await app.button(menu).click();
      expect.soft(await findings(page), String(menu)).toEqual([]);
      await app.press("Escape");
    }
  });
}
