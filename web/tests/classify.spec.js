import { example, expect, test } from "./support/app.js";
import { expectStep, proofOf, reportOf } from "./support/report.js";

const END = 9999;
const BLIND = "w2(X) w1(X) w1(Y) w2(Y) r3(Y) w3(X) c3 c2 c1";

const classify = (app, text, proof = "", step = END) => app.open(text, step, `&view=classify&proof=${proof}`);
const verdict = (app, name) => app.region("Classes").getByRole("button", { name: new RegExp(`^${name} `, "i") });
const proofLines = (app) => app.region("Proof").getByRole("listitem").locator("p");
const expectProof = (app, text, className) => expect(proofLines(app)).toContainText(proofOf(text, className));
const operations = (app, region = "Timeline") => app.region(region).locator(".op");
const marked = (app, region = "Timeline") => app.region(region).locator(".op.marked");

test("all eight verdicts follow the text, and changing view loses nothing", async ({ app, page }) => {
  await app.open("r1(X) c1 w2(X) c2");
  await page.getByRole("navigation").getByRole("button", { name: "Classify" }).click();
  const answers = app.region("Classes").locator(".verdict b");
  await expect(answers).toHaveText(Array(8).fill("yes"));
  await app.scenario.fill(BLIND);
  await expect(answers).toHaveText(["no", "no", "no", "yes", "no", "no", "no", "no"]);
  await page.getByRole("navigation").getByRole("button", { name: "Run" }).click();
  await expect(app.scenario).toHaveValue(BLIND);
  await expect(app.region("Database")).toBeVisible();
});

test("the graph is built a conflict at a time, and a shortest cycle has a sentence for each edge", async ({ app }) => {
  const text = "r1(A) w2(A) w2(B) r1(B)";
  await classify(app, text, "", 0);
  await app.expectEdges("Conflict graph", []);
  await app.press("ArrowRight");
  await app.expectEdges("Conflict graph", ["T1 precedes T2: r1(A) and w2(A)"]);
  await app.expectArrows([[1, 2]]);
  await app.press("End");
  await expect(app.region("Conflict graph").locator(".in-cycle")).toHaveCount(2);
  await expectProof(app, text, "conflict_serializable");
});

test("swaps of neighbours make the schedule serial", async ({ app }) => {
  const text = "r1(A) w2(A) w1(B) c2 c1";
  await classify(app, text, "", 2);
  await expect(app.narration).toContainText(proofOf(text, "conflict_serializable")[1]);
  await app.press("ArrowRight");
  await expect(app.narration).toContainText("w1(B) moves up past w2(A)");
  await expect(operations(app)).toHaveText(["read(A)", "write(B)", "write(A)", "commit", "commit"]);
  await expect(app.region("Timeline").locator(".rises")).toContainText("write(B)");
  await app.press("ArrowRight", 2);
  await expect(app.narration).toContainText("now serial");
  await expect(operations(app)).toHaveText(["read(A)", "write(B)", "commit", "write(A)", "commit"]);
});

test("the student tries swaps, and a conflicting pair refuses and says why", async ({ app }) => {
  await classify(app, "r1(A) w2(A) w1(B)");
  await app.button("Try the swaps yourself").click();
  await app.button("Swap rows 1 and 2").click();
  await expect(app.narration).toContainText("r1(A) and w2(A) conflict: both use A");
  await expect(operations(app)).toHaveText(["read(A)", "write(A)", "write(B)"]);
  await app.button("Swap rows 2 and 3").click();
  await expect(app.narration).toContainText("This is the serial order T1 → T2");
  await app.button("Start over").click();
  await expect(operations(app)).toHaveText(["read(A)", "write(A)", "write(B)"]);
});

test("view-serializable: the order and its blind write, or the demands that clash", async ({ app }) => {
  await classify(app, BLIND, "view_serializable");
  await expectProof(app, BLIND, "view_serializable");
  await app.expectArrows([[4, 5]]);
  const clash = "r1(X) w2(X) w1(X)";
  await app.scenario.fill(clash);
  await expectProof(app, clash, "view_serializable");
});

test("a fault is followed by what an abort there would do, and a yes by the pairs checked", async ({ app }) => {
  const early = "w1(X) r2(X) w2(Y) r3(Y) c2 c1 c3";
  await classify(app, early);
  await verdict(app, "Recoverable").click();
  await app.slider.fill("2");
  await expect(app.narration).toContainText(proofOf(early, "recoverable")[1]);
  await expect(operations(app).last()).toHaveText("abort?");
  await app.expectArrows([[1, 2]]);
  const inOrder = "w1(X) r2(X) w2(Y) r3(Y) c1 c2 c3";
  await app.scenario.fill(inOrder);
  await expectProof(app, inOrder, "recoverable");
});

test("placed locks open in Run, and otherwise the proof says why no lock point fits", async ({ app }) => {
  const unlockable = "r1(X) w2(X) r3(Y) w1(Y)";
  await classify(app, unlockable, "two_phase_lockable");
  await expect(app.narration).toContainText(proofOf(unlockable, "two_phase_lockable").at(-1));
  await app.scenario.fill("r1(X) w2(X) w1(Y)");
  await expect(operations(app)).toContainText(["s-lock(X)", "read(X)", "x-lock(Y)", "lock point", "unlock(X)", "x-lock(X)"]);
  await app.button("Run it with these locks").click();
  await expect(app.scenario).toHaveValue(/^protocol: written-locks\nsl1\(X\) r1\(X\) xl1\(Y\) u1\(X\)/);
  await app.press("End");
  const locked = await app.scenario.inputValue();
  await expectStep(app, locked, "end");
  expect(reportOf(locked).run.waits).toEqual([]);
});

test("each region of the map loads a schedule that lies in it", async ({ app }) => {
  await classify(app, BLIND);
  const regions = app.region("Class map").getByRole("button");
  await expect(regions).toHaveCount(18);
  await expect(app.region("Class map").locator("[aria-current]")).toHaveAccessibleName("view-serializable, not conflict-serializable; not recoverable");
  for (const region of await regions.all()) {
    await region.click();
    await expect(region).toHaveAttribute("aria-current", "true");
  }
});

test("an anomaly is named, and marked on the timeline", async ({ app }) => {
  await classify(app, example("write-skew"));
  await expect(app.page.getByRole("group", { name: "Anomalies" }).getByRole("button")).toHaveText(["write skew"]);
  await app.button("write skew").click();
  await expect(marked(app)).toHaveText(["read(B)", "read(A)", "write(A)", "write(B)"]);
});

test("the smallest fix is one click", async ({ app }) => {
  await classify(app, "w1(X=5) r2(X) c2 c1 # mine", "recoverable");
  await expect(app.region("Proof")).toContainText("move c1 up before c2");
  await app.button("Move it").click();
  await expect(app.scenario).toHaveValue("w1(X=5) r2(X) c1 c2 # mine");
  await expect(verdict(app, "Recoverable")).toContainText("yes");
});

test("two schedules side by side show where they first differ, and a link keeps both", async ({ app, page }) => {
  await classify(app, BLIND);
  await app.button("Compare with another").click();
  await expect(app.narration).toContainText("not conflict-equivalent, but they are view-equivalent");
  await page.getByRole("textbox", { name: "Second schedule" }).fill("w2(X) w1(X) w2(Y) w1(Y) r3(Y) w3(X)");
  await expect(page).toHaveURL(/other=w2%28X%29%20w1%28X%29%20w2.*w3%28X%29&proof=equivalence$/);
  await page.reload();
  await expect(proofLines(app).nth(1)).toContainText("r3(Y) sees w2(Y) in the first, but w1(Y) in the second");
  await expect(marked(app, "Second timeline")).toHaveText([/\(Y\)/, /\(Y\)/]);
});

test("a notice says when another convention would change a verdict", async ({ app }) => {
  await classify(app, "r1(X) w2(X) w1(X) a2 c1");
  await expect(app.region("Classes")).toContainText("With aborted: keep it would be not conflict-serializable");
  await app.button("aborted: keep").click();
  await expect(verdict(app, "Conflict-serializable")).toContainText("no");
  await app.scenario.fill("w1(X) r2(X)");
  await expect(app.region("Classes")).toContainText("With missing-commits: after-last");
});

test("one click classifies what a protocol let through, unless it keeps versions", async ({ app }) => {
  await app.open(example("mvcc"));
  await expect(app.button("Classify this run")).toHaveCount(0);
  await app.open(example("upgrade-deadlock"));
  await app.button("Classify this run").click();
  await expect(app.scenario).toHaveValue(/T3 is T2, restarted\nr1\(A\) r2\(A\) a2 w1\(A\) c1 r3\(A\) w3\(A\) c3$/);
  await expect(verdict(app, "Strict")).toContainText("yes");
});
