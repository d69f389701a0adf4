import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "./support/app.js";
import { findings } from "./support/axe.js";
import { expectStep } from "./support/report.js";

const FOLDER = new URL("../../static/lessons/", import.meta.url);
const stems = readdirSync(FOLDER).map((file) => file.replace(".txt", ""));

const OWN = `title: <img src=x onerror=alert(1)> & "quotes"
question: <b>Bold?</b>
protocol: strict-2pl
init: A = 1
w1(A=2) r2(A) c1 c2
at T1 writes A: <script>alert(2)</script> stays text.
predict T2 waits: And now?
right: <i>It waits</i> [T2 waits]
  Because of the lock.
wrong: It reads
  Not past a lock.
try: No locks
  protocol: none
at r2(A): A dirty read.`;

async function visit(app, fragment) {
  await app.page.goto("about:blank");
  await app.page.goto(`${app.address}#${fragment}`);
  await app.page.getByRole("main").waitFor();
}

// All that a file says to its reader, but for the feedback on wrong answers.
function wordsOf(stem) {
  const entries = readFileSync(new URL(`${stem}.txt`, FOLDER), "utf8").split(/\n(?! )/);
  const said = entries.filter((entry) => /^(title|question|text|at|predict|right|try)\b/.test(entry));
  return said.flatMap((entry) => {
    const words = entry.slice(entry.indexOf(":") + 2);
    return /^(right|try)/.test(entry) ? words.replace(/ \[.*\]/, "").split("\n  ") : [words.replaceAll("\n  ", " ")];
  });
}

for (const stem of stems) {
  test(`PageDown alone leads through all that the lesson ${stem} says`, async ({ app }) => {
    await visit(app, `lesson=${stem}`);
    const seen = await app.region("Lesson").evaluate(async (lesson) => {
      const whole = lesson.closest(".lesson");
      const slider = () => whole.querySelector("input[type=range]");
      const isOver = () => lesson.querySelector("[aria-current=step]:last-child") && slider()?.value === slider()?.max;
      let all = lesson.textContent;
      for (let presses = 0; presses < 200 && !isOver(); presses++) {
        lesson.dispatchEvent(new KeyboardEvent("keydown", { key: "PageDown", bubbles: true }));
        // On a slow machine a drawing comes in several tasks.
        for (let quiet = 0; quiet < 4; quiet++) {
          const before = whole.textContent;
          await new Promise((drawn) => setTimeout(drawn));
          if (whole.textContent !== before) quiet = 0;
        }
        all += lesson.textContent;
      }
      return all;
    });
    expect(wordsOf(stem).filter((words) => !seen.includes(words))).toEqual([]);
    expect(seen).toMatch(/Next lesson|End of the lesson/);
  });
}

test("a prediction holds the decision back, and a guess gets its feedback", async ({ app }) => {
  await app.open(OWN, 0, "&view=lessons");
  const lesson = app.region("Lesson");
  await app.press("End");
  await app.press("PageDown");
  await expect(lesson).toContainText("Make a guess first");
  await expect(app.slider).toHaveValue("2");
  await expect(lesson).not.toContainText("Because of the lock.");
  await app.button("It reads").click();
  await expectStep(app, OWN, 3);
  await expect(lesson).toContainText("No. Not past a lock.");
  await expect(lesson).toContainText("The answer. Because of the lock.");
  await expect(app.button("It reads")).toBeFocused();
  await app.press("PageUp");
  await expect(lesson).not.toContainText("Not past a lock.");
});

test("a lesson's words are never markup", async ({ app }) => {
  await app.open(OWN, 3, "&view=lessons");
  const lesson = app.region("Lesson");
  for (const words of ['<img src=x onerror=alert(1)> & "quotes"', "<b>Bold?</b>", "<script>alert(2)</script>", "<i>It waits</i>"]) {
    await expect(lesson).toContainText(words);
  }
  await expect(lesson.locator("img, script, i")).toHaveCount(0);
});

test("a change is tried in one click, has a link, and has a way back", async ({ app, page }) => {
  await visit(app, "lesson=interleaving&step=9");
  await app.button("Try it").click();
  await expect(page.getByRole("group", { name: "Notes" })).toBeFocused();
  await app.press("End");
  await expect(app.narration).toContainText("A = 77");
  await expect(page).toHaveURL(/#lesson=interleaving&view=lessons&step=9&try=1$/);
  await page.reload();
  await expect(app.narration).toContainText("A = 77");
  await app.button("Back to the first scenario").click();
  await expect(page).toHaveURL(/#lesson=interleaving&view=lessons&step=0$/);
});

test("the notes go once the reader changes the scenario, and come back with it", async ({ app, page }) => {
  await visit(app, "lesson=timestamps&step=5");
  await expect(app.region("Lesson")).toContainText("Y now carries its marks");
  await app.choose("Protocol:", /^Strict 2PL/);
  await expect(page).toHaveURL(/changed=1/);
  await page.reload();
  await expect(app.region("Lesson")).toContainText("You have changed the scenario");
  await expect(app.region("Lesson")).not.toContainText("Y now carries its marks");
  await app.button("Back to the lesson").click();
  await app.press("PageDown", 5);
  await expect(app.region("Lesson")).toContainText("Y now carries its marks");
});

test("a proof keeps its verdicts hidden until the guess, and the class map keeps the lesson at hand", async ({ app }) => {
  await visit(app, "lesson=class-map");
  await expect(app.button("recoverable no")).toHaveCount(0);
  await app.region("Lesson").getByRole("button", { name: "No", exact: true }).click();
  await expect(app.button("recoverable no")).toBeVisible();
  await app.region("Class map").getByRole("button").last().click();
  await expect(app.button("serial yes")).toBeVisible();
  await expect(app.button("Back to the lesson")).toBeVisible();
});

test("the contents list every lesson, and opening some loses no text of the user's", async ({ app }) => {
  await app.open();
  await app.scenario.fill("r1(mine) c1");
  await app.button("Lessons").click();
  await expect(app.page.getByRole("main").getByRole("listitem")).toHaveCount(stems.length);
  await app.button("Start the course").click();
  await app.button("Next lesson").click();
  await expect(app.region("Lesson")).toContainText("Conflicts and swaps");
  await app.button("Previous lesson").click();
  await expect(app.region("Lesson")).toContainText(`1 of ${stems.length}`);
  await app.button(/^Run$/).click();
  await app.button("Bring it back").click();
  await expect(app.scenario).toHaveValue("r1(mine) c1");
});

test("a presenter's clicker gets past a prediction, and Present outlasts the lesson", async ({ app, page }) => {
  await visit(app, "lesson=locks&step=2&present=1&ask=1");
  for (let presses = 0; presses < 4; presses++) {
    await expect(app.slider).toHaveValue("2");
    await app.press("PageDown");
    await page.evaluate(() => new Promise(requestAnimationFrame));
  }
  await expect(app.slider).toHaveValue("3");
  await app.button("Next lesson").click();
  await expect(page).toHaveURL(/#lesson=two-phases.*present=1&ask=1/);
});

test("an unknown lesson is named, and an embedded one has no way out", async ({ app, page }) => {
  await visit(app, "lesson=nonesuch");
  await expect(page.getByRole("alert")).toContainText("There is no lesson called “nonesuch”");
  await visit(app, "lesson=locks&step=7&embed=1");
  await expect(app.region("Lesson")).toContainText("sees the withdrawal");
  await expect(app.button(/Contents|Next lesson|Edit the lesson/)).toHaveCount(0);
});

test("an author sees each keystroke and mistake, and shares by link and by file", async ({ app, page }) => {
  await app.open("protocol: strict-2pl\nw1(A) r2(A) c1 c2", 0, "&view=lessons");
  await app.button("Write your own").click();
  await app.press("PageDown", 2);
  await app.button("Add a note").click();
  await page.keyboard.type("Mind this.");
  await expect(app.scenario).toHaveValue(/\nat T1 writes A: Mind this\.\n/);
  await expect(app.region("Lesson")).toContainText("Mind this.");

  const text = await app.scenario.inputValue();
  await app.scenario.fill(`${text}\nat T2 aborts: Never.`);
  await expect(app.region("Write a lesson")).toContainText(`Line ${text.split("\n").length + 1}, column 4: The run has no step`);
  await app.button("Undo").click();
  const [download] = await Promise.all([page.waitForEvent("download"), app.button("Save as a file").click()]);
  expect(download.suggestedFilename()).toBe("my-lesson.txt");
  await expect(page).not.toHaveURL(/Never/);
  await page.reload();
  await expect(app.region("Lesson")).toContainText("Mind this.");
  await expect(app.scenario).toHaveCount(0);

  await app.open("r1(X)");
  await page.locator("input[type=file]").setInputFiles(await download.path());
  await app.region("Lesson").waitFor();
  await app.press("PageDown", 2);
  await expect(app.region("Lesson")).toContainText("Mind this.");
});

test("a lesson with an error opens where it can be fixed", async ({ app }) => {
  await app.open("title: T\nr1(X)\nclam: r1(X)", 0, "&view=lessons");
  await app.button("Change to claim").click();
  await expect(app.scenario).toHaveValue("title: T\nr1(X)\nclaim: r1(X)");
  await expect(app.narration).toContainText("ready to run");
});

for (const [width, height, colorScheme] of [[1366, 768, "light"], [360, 740, "dark"]]) {
  test(`lessons fit and are accessible at ${width} pixels`, async ({ app, page }) => {
    test.slow();
    await page.setViewportSize({ width, height });
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    for (const fragment of ["view=lessons", "lesson=locks&step=3", "lesson=class-map&try=5", "lesson=mvcc&write=1"]) {
      await visit(app, fragment);
      const overflow = await page.getByRole("main").evaluate((main) => {
        const { scrollWidth, scrollHeight } = main.ownerDocument.documentElement;
        return [scrollWidth > innerWidth, innerWidth > 980 && scrollHeight > innerHeight];
      });
      expect(overflow, fragment).toEqual([false, false]);
      expect(await findings(page), fragment).toEqual([]);
    }
  });
}
