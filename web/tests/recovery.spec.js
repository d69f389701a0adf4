import { example, expect, test } from "./support/app.js";
import { expectStep } from "./support/report.js";

const records = (app, where) => app.region("Undo log").getByRole("list", { name: where }).getByRole("listitem");

test("a commit takes three steps, from memory to disk", async ({ app }) => {
  const commitStep = app.region("Undo log").locator(".commit-steps [aria-current]");
  await app.open("log: undo\ninit: A = 1\nw1(A=2) c1", 1);
  await expect(records(app, "In memory")).toHaveText(["<START T1>", "<T1, A, 1>"]);
  await app.press("ArrowRight");
  await expect(commitStep).toHaveText("log to disk");
  await expect(records(app, "On disk")).toHaveText(["<START T1>", "<T1, A, 1>"]);
  await app.expectRows("Database", [["A", "2 uncommitted", "1"]]);
  await app.press("ArrowRight");
  await expect(commitStep).toHaveText("items to disk");
  await app.expectRows("Database", [["A", "2 uncommitted", "1 becomes 2"]]);
  await app.press("ArrowRight");
  await expect(records(app, "On disk").last()).toHaveText("<COMMIT T1>");
});

test("a crash in the middle of a commit is undone, and a link reproduces it", async ({ app, page }) => {
  const crashed = "log: undo\ninit: A = 1\ncrash-after: 3\nw1(A=2) c1";
  await app.open("log: undo\ninit: A = 1\nw1(A=2) c1", 3);
  await app.button("Crash here").click();
  await expectStep(app, crashed, 4);
  await app.expectRows("Database", [["A", "lost", "2"]]);
  await app.press("ArrowRight");
  await expect(page).toHaveURL(/crash-after.*step=5$/);

  await page.reload();
  await expectStep(app, crashed, 5);
  await app.expectRows("Database", [["A", "lost", "2 becomes 1"]]);
  await app.button("No crash").click();
  await expect(app.scenario).toHaveValue("log: undo\ninit: A = 1\nw1(A=2) c1");
  await expect(app.slider).toHaveValue("3");
});

test("recovery steps backwards through the log, and records in memory are lost", async ({ app }) => {
  await app.open(example("crash").replace("crash", "w1(B=5) crash"), 10);
  await expect(records(app, "Lost with memory")).toHaveText(["<T1, B, 22>"]);
  for (const record of ["<COMMIT T2>", "<T2, B, 20>", "<START T2>", "<T1, A, 10> undone", "<START T1>"]) {
    await app.press("ArrowRight");
    await expect(app.region("Undo log").locator(".records [aria-current]")).toHaveText(record);
  }
  await app.press("End");
  await app.expectRows("Database", [["A", "lost", "10"], ["B", "lost", "22"]]);
});
