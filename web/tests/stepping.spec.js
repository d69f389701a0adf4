import { example, expect, test } from "./support/app.js";
import { expectStep, stepOf } from "./support/report.js";

test("the page opens on an example, ready to step", async ({ app }) => {
  await app.open();
  await expect(app.scenario).toHaveValue(example("deadlock"));
  await expect(app.slider).toHaveValue("0");
  await app.button("Next step").click();
  await expectStep(app, example("deadlock"), 1);
  await expect(app.narration).toContainText(`Rule: ${stepOf(example("deadlock"), 1).rule}`);
});

test("buttons, keys and the slider all move through the run", async ({ app }) => {
  await app.open("r1(X) w2(X) c1 c2");
  const moves = [["ArrowRight", 1], ["PageDown", 2], ["ArrowLeft", 1], ["End", 5], ["ArrowRight", 5], ["PageUp", 4], ["Home", 0], ["ArrowLeft", 0]];
  for (const [key, step] of moves) {
    await app.press(key);
    await expect(app.slider, key).toHaveValue(String(step));
  }
  await app.slider.fill("3");
  await expectStep(app, "r1(X) w2(X) c1 c2", 3);
  await app.press("PageDown");
  await expect(app.slider).toHaveValue("4");
  await app.button("Back").click();
  await expect(app.slider).toHaveValue("3");
  await app.button(/^Start/).click();
  await expect(app.slider).toHaveValue("0");
});

test("keys typed into the scenario stay there, until Escape", async ({ app }) => {
  await app.open("r1(X) w2(X)", 1);
  await app.scenario.click();
  for (const key of ["End", "ArrowLeft", "ArrowRight", "Space"]) await app.press(key);
  await expect(app.slider).toHaveValue("1");
  await expect(app.scenario).toHaveValue("r1(X) w2(X) ");
  await app.press("Escape");
  await app.press("ArrowRight");
  await expect(app.slider).toHaveValue("2");
});

test("play goes at the chosen speed, pauses, and stops at the end", async ({ app, page }) => {
  await page.clock.install();
  await app.open("r1(X) w2(X) c1 c2");
  await page.clock.pauseAt(Date.now() + 60_000);
  await app.press("Space");
  await expect(app.slider).toHaveValue("1");
  await page.clock.runFor(1000);
  await expect(app.slider).toHaveValue("1");
  await page.clock.runFor(1000);
  await expect(app.slider).toHaveValue("2");

  await app.button("Pause").click();
  await page.clock.runFor(10_000);
  await expect(app.slider).toHaveValue("2");

  await page.getByRole("combobox", { name: "Speed" }).selectOption("4×");
  await app.button("Play").click();
  await page.clock.runFor(500);
  await expect(app.slider).toHaveValue("4");
  await page.clock.runFor(10_000);
  await expect(app.slider).toHaveValue("5");
  await expect(app.button("Play")).toBeVisible();
});

test("? lists the keys", async ({ app, page }) => {
  await app.open();
  await app.press("?");
  await expect(page.getByText("Play or pause")).toBeVisible();
  await app.press("Escape");
  await expect(page.getByText("Play or pause")).toBeHidden();
});

for (const name of ["upgrade-deadlock", "mvcc", "crash"]) {
  test(`going back through ${name} shows exactly what going forwards did`, async ({ app, page }) => {
    await app.open(example(name));
    const shown = async () => (await page.locator("section, [role=status]").evaluateAll((parts) => parts.map((part) => part.textContent))).join();
    const forwards = [];
    for (let step = 0; step <= (await app.lastStep()); step++) {
      await expect(app.slider).toHaveValue(String(step));
      forwards.push(await shown());
      await app.press("ArrowRight");
    }
    expect(new Set(forwards).size).toBe(forwards.length);
    for (const [step, expected] of [...forwards.entries()].reverse()) {
      await expect(app.slider).toHaveValue(String(step));
      expect(await shown()).toBe(expected);
      await app.press("ArrowLeft");
    }
  });
}

test("the slider marks waits and aborts, and the last step sums up", async ({ app, page }) => {
  await app.open(example("deadlock"), 99);
  const marked = (kind) => page.locator(`.slider .${kind}`).evaluateAll((marks) => marks.map((mark) => Number(mark.dataset.step)));
  expect(await marked("wait")).toEqual([5, 6, 7]);
  expect(await marked("abort")).toEqual([8]);
  await expectStep(app, example("deadlock"), "end");
});

test("a long timeline draws what is in view, and follows the step", async ({ app }) => {
  const operations = Array.from({ length: 1500 }, (_, index) => `w${1 + (index % 3)}(A${index % 40})`);
  await app.open(operations.join(" "), 700);
  await expect(app.timelineRow(700)).toBeInViewport();
  await app.press("End");
  await expect(app.timelineRow(1504)).toBeInViewport();
  expect(await app.region("Timeline").getByRole("row").count()).toBeLessThan(80);
  await app.region("Timeline").locator(".timeline-scroller").evaluate((scroller) => scroller.scrollTo(0, 0));
  await expect(app.timelineRow(1)).toBeInViewport();
});

test.describe("on a machine so slow that Yew would pause after each component", () => {
  test.beforeEach(({ page }) =>
    page.addInitScript(() => {
      let now = Date.now();
      Date.now = () => (now += 20);
    }),
  );

  test("a step is drawn whole, before anything else happens", async ({ app }) => {
    await app.open(example("deadlock"), 4);
    const [before, atOnce, later] = await app.button("Next step").evaluate(async (button) => {
      const shown = () => document.querySelector("main").textContent;
      const after = (milliseconds) => new Promise((done) => setTimeout(() => done(shown()), milliseconds));
      const texts = [shown(), after(0), after(300)];
      button.click();
      return Promise.all(texts);
    });
    expect(atOnce).not.toBe(before);
    expect(atOnce).toBe(later);
    await expect(app.slider).toHaveValue("5");
  });

  test("steps that come before Yew's pause is over are all taken", async ({ app }) => {
    await app.open(example("deadlock"), 4);
    await app.button("Next step").evaluate(async (button) => {
      for (let step = 0; step < 3; step++) {
        button.click();
        // Enough for the drawing, but no timer runs.
        for (let tick = 0; tick < 20; tick++) await null;
      }
    });
    await expect(app.slider).toHaveValue("7");
  });

  test("quick typing loses no letter", async ({ app, page }) => {
    await app.open("r1(X)");
    await app.scenario.click();
    await app.press("End");
    await page.keyboard.type(" w2(X) r3(Y) w1(Y) c1 c2 c3");
    await expect(app.scenario).toHaveValue("r1(X) w2(X) r3(Y) w1(Y) c1 c2 c3");
  });
});
