import { example, exampleNames, expect, test } from "./support/app.js";
import { findings } from "./support/axe.js";
import { stepOf } from "./support/report.js";

const PRESENT = "&view=run&present=1";

test("a clicker steps through the whole run, blanks the screen and leaves", async ({ app, page }) => {
  await app.open(example("deadlock"));
  await app.button("Present").click();
  await expect.poll(() => page.evaluate(() => document.fullscreenElement !== null)).toBe(true);
  await expect(app.scenario).toBeHidden();
  const last = Number(await app.slider.getAttribute("max"));
  for (let step = 1; step <= last; step++) {
    await app.press("PageDown");
    await expect(app.slider).toHaveValue(String(step));
  }
  await app.press(".");
  await expect(page.locator(".present-blank")).toBeVisible();
  await app.press("PageUp");
  await expect(page.locator(".present-blank")).toBeHidden();
  await expect(app.slider).toHaveValue(String(last));
  await app.press("PageUp");
  await app.press("Escape");
  await expect(app.scenario).toBeVisible();
  await expect(app.slider).toHaveValue(String(last - 1));
});

test("a decision is held back until the next press, and what is coming is hidden", async ({ app, page }) => {
  await app.open(example("deadlock"), 6, PRESENT);
  await expect(page.locator(".upcoming").first()).toBeVisible();
  await app.button("Hide ahead").click();
  await app.button("Ask first").click();
  await expect(page.locator(".upcoming").first()).toBeHidden();
  await expect(page.locator(".slider .abort").first()).toBeHidden();

  await app.press("PageDown");
  await expect(app.narration).toContainText(/T2 .* A\b.*\?/);
  await expect(app.narration).not.toContainText(stepOf(example("deadlock"), 7).sentence);
  await expect(app.region("Waits-for graph")).toContainText("no cycle");
  await app.press("PageUp");
  await expect(app.narration).toContainText(stepOf(example("deadlock"), 6).sentence);
  await app.press("PageDown", 2);
  await expect(app.region("Waits-for graph")).toContainText("deadlock");
  await app.press("PageDown");
  await expect(app.narration).toContainText("?");
  await expect(app.slider).toHaveValue("7");
});

test("one panel can be enlarged, and others brought on", async ({ app }) => {
  await app.open(example("deadlock"), 7, PRESENT);
  const width = async (name) => (await app.region(name).boundingBox()).width;
  const before = await width("Waits-for graph");
  await expect(app.region("Database")).toBeHidden();
  await app.choose("Panels", /^Database/);
  await expect(app.region("Database")).toBeVisible();
  await app.choose("Panels", "Enlarge Waits-for graph");
  await expect(app.region("Timeline")).toBeHidden();
  expect(await width("Waits-for graph")).toBeGreaterThan(1.8 * before);
  await app.press("PageDown");
  await expect(app.narration).toBeInViewport();
  await app.button("Shrink").click();
  await expect(app.region("Timeline")).toBeVisible();
});

test("driving, changing protocol and opening an example go on presenting", async ({ app }) => {
  await app.open("r1(A) w1(A) r2(A) w2(A)", 1, PRESENT);
  await app.choose("What if…", /T2/);
  await expect(app.narration).toContainText(stepOf("r1(A) r2(A) w1(A) w2(A)", 2).sentence);
  await app.choose("No concurrency control", "Snapshot isolation");
  await expect(app.region("Versions")).toBeVisible();
  await app.choose("Examples", "A deadlock");
  await expect(app.region("Lock table")).toBeVisible();
  await expect(app.button("Stop presenting")).toBeVisible();
});

for (const [width, height, smallest] of [[1024, 768, 14.5], [1920, 1080, 22]]) {
  test(`every example fits ${width}×${height}, in large type`, async ({ app, page }) => {
    await page.setViewportSize({ width, height });
    for (const name of exampleNames) {
      await app.open(example(name), 7, PRESENT);
      const found = await page.getByRole("main").evaluate((main) => {
        const size = (element) => parseFloat(getComputedStyle(element).fontSize) * element.currentCSSZoom;
        const hasWords = (element) => [...element.childNodes].some((node) => node.nodeType === Node.TEXT_NODE && node.data.trim());
        const read = [...main.querySelectorAll(".panel *:not(sub, tspan, .unseen)")].filter((element) => element.checkVisibility() && hasWords(element));
        const { scrollWidth, clientWidth, scrollHeight, clientHeight } = main.parentElement;
        const timeline = main.querySelector(".timeline-scroller");
        return { overflow: [scrollWidth - clientWidth, scrollHeight - clientHeight, timeline.scrollWidth - timeline.clientWidth], least: Math.min(...read.map(size)), sentence: size(main.querySelector(".sentence")) };
      });
      expect(found.overflow, name).toEqual([0, 0, 0]);
      expect(found.least, name).toBeGreaterThanOrEqual(smallest);
      expect(found.sentence, name).toBeGreaterThanOrEqual(height / 32);
    }
    expect(await findings(page)).toEqual([]);
  });
}

test("a lesson brings on the panels that it lists, and no others", async ({ app, page }) => {
  await page.goto(`${app.address}#lesson=commit-bit&present=1`);
  await expect(app.region("Transactions")).toBeVisible();
  await expect(app.region("Conflict graph")).toBeHidden();
});
