import { example, exampleNames, expect, test } from "./support/app.js";

// In the page, once the timeline has that step in view and all motion is over: where the parts are that must stay put,
// and which boxes hold more than they show.
async function layoutAt({ step, boxes }) {
  const isInView = (row) =>
    new Promise((answer) => {
      const observer = new IntersectionObserver(([{ intersectionRatio }]) => {
        observer.disconnect();
        answer(intersectionRatio > 0);
      });
      observer.observe(row);
    });
  const currentRow = () => document.querySelector(".timeline-scroller tr[aria-current=step]");
  const hasArrived = async () => parseInt(currentRow()?.cells[0].textContent) === step && isInView(currentRow());
  const deadline = performance.now() + 5000;
  while (step > 0 && !(await hasArrived())) {
    if (performance.now() > deadline) throw new Error(`step ${step} is not in view`);
    await new Promise((drawn) => setTimeout(drawn));
  }
  for (const animation of document.getAnimations()) animation.finish();

  const fixed = [...document.querySelectorAll("section, .node circle, .data tbody tr, .controls > button:not(.crash)")];
  const overflows = (box) => box.scrollHeight > box.clientHeight + 1 || box.scrollWidth > box.clientWidth + 1;
  return {
    places: fixed.map((element) => element.getBoundingClientRect()).map(({ x, y }) => [Math.round(x), Math.round(y)]),
    overflowing: [...document.querySelectorAll(boxes)].filter(overflows).map((box) => box.closest("[aria-label]")?.ariaLabel ?? box.className),
  };
}

for (const name of exampleNames) {
  test(`at every step of ${name}, the panels show all that they hold and nothing jumps`, async ({ app, page }) => {
    await app.open(example(name));
    const boxes = "html, .panel-body, .narration";
    const { places } = await page.evaluate(layoutAt, { step: 0, boxes });
    const last = await app.lastStep();
    expect(Math.min(places.length, last)).toBeGreaterThan(0);
    for (let step = 1; step <= last; step++) {
      await app.press("ArrowRight");
      expect(await page.evaluate(layoutAt, { step, boxes }), `step ${step}`).toEqual({ places, overflowing: [] });
    }
  });
}

test("three transactions and sixteen steps need no scrolling", async ({ app, page }) => {
  await app.open(example("deadlock"), 16);
  await expect(app.timelineRow(1)).toBeInViewport({ ratio: 1 });
  expect((await page.evaluate(layoutAt, { step: 16, boxes: ".timeline-scroller" })).overflowing).toEqual([]);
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
