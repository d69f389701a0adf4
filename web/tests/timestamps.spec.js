import { example, expect, test } from "./support/app.js";
import { expectStep } from "./support/report.js";

const times = (app, step) => app.timelineRow(step).locator("td.time");

test("the timeline has RT and WT for each item, and rings the one that refuses", async ({ app }) => {
  await app.open(example("timestamp"), 6);
  for (const name of ["RT(X)", "WT(X)", "RT(Y)", "WT(Y)"]) await expect(app.page.getByRole("columnheader", { name })).toBeVisible();
  await expect(times(app, 3)).toHaveText(["1", "0", "2", "0"]);
  await expect(times(app, 6)).toHaveText(["1", "0", "2", "2"]);
  await expect(times(app, 6).last()).toHaveClass(/decided/);
  await expectStep(app, example("timestamp"), 6);
  await app.expectArrows([[5, 6]]);

  await app.press("End");
  await expect(times(app, 7)).toHaveText(["0", "0", "2", "2"]);
  await expect(app.timelineRow(9)).toContainText("restart TS = 3");
  await expect(times(app, 14)).toHaveText(["3", "0", "3", "3"]);
});

test("the version rows show which version a read picks, and why", async ({ app }) => {
  await app.open(example("mvcc"), 6);
  await app.expectRows("Versions", [
    ["0 initial", "10 read by T1", "10 read by T1, T2"],
    ["1 T1", "", "looks up from here"],
    ["2 T2", "", "20 too new, uncommitted"],
    ["", "", ""],
  ]);
  await expect(app.region("Versions").locator(".picked")).toHaveText("10");
  await app.press("ArrowRight", 2);
  await expect(app.region("Versions").getByRole("row", { name: /^1/ })).toContainText("30 refused");
});

test("versions that nobody can read any more are marked", async ({ app }) => {
  const obsolete = app.region("Versions").locator(".obsolete");
  const text = "protocol: mvcc\ninit: X = 1\nb1 w2(X=2) c2 c1";
  await app.open(text, 3);
  await expectStep(app, text, 3);
  await expect(obsolete).toHaveCount(0);
  await app.press("ArrowRight");
  await expect(obsolete).toHaveText(["1"]);
});

test("read times move to the versions under per-version", async ({ app }) => {
  await app.open("protocol: mvcc\nmvcc-reads: per-version\nb1 w2(X) r3(X) r1(X)", 4);
  await expect(app.region("Versions").getByRole("row", { name: /^0/ })).toContainText("RT = 1");
  await expect(app.region("Versions").getByRole("row", { name: /^2/ })).toContainText("RT = 3");
  await expect(app.page.getByRole("columnheader", { name: "RT(X)" })).toHaveCount(0);
});

test("the commit bit has its column", async ({ app }) => {
  await app.open(example("commit-bit"), 4);
  await expect(times(app, 2)).toHaveText(["1", "0", "true"]);
  await expect(times(app, 4)).toHaveText(["1", "3", "false"]);
  await expect(times(app, 4).last()).toHaveClass(/decided/);
  await app.expectEdges("Waits-for graph", ["T2 waits for T3 on X"]);
});

test("a skipped write, starvation and an unrecoverable commit are called out", async ({ app }) => {
  await app.open(example("thomas"), 4);
  await expect(app.timelineRow(4)).toContainText("skipped");
  await app.open(example("starvation"), 12);
  await expectStep(app, example("starvation"), 12);
  await app.open(example("unrecoverable"), 5);
  await expectStep(app, example("unrecoverable"), 5);
});
