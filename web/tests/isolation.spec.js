import { example, expect, test } from "./support/app.js";
import { expectStep } from "./support/report.js";

test("a private write stays in its workspace, and the sets meet at the commit", async ({ app }) => {
  await app.open(example("optimistic"), 6);
  await app.expectRows("Database", [["A", "50", "nobody yet"], ["B", "50", "nobody yet"]]);
  await expect(app.region("Transactions")).toContainText("A = -30 private");
  await app.press("ArrowRight", 2);
  await app.expectRows("Validation", [["T1", "A B", "A"], ["T2", "A B", "B"]]);
  await expect(app.region("Validation")).toContainText("reads(T2) ∩ writes(T1) = {A}, so it fails.");
  await expectStep(app, example("optimistic"), 8);
});

test("a snapshot is a line below what it holds, and write skew is named at the end", async ({ app }) => {
  await app.open(example("snapshot"), 9);
  await app.expectRows("Versions", [
    ["initial", "50", "50 latest"],
    ["T1’s snapshot, step 1"],
    ["T2’s snapshot, step 3"],
    ["T1 committed", "-30 latest", ""],
    ["T3’s snapshot, step 9"],
    ["T2 private", "", "-30"],
  ]);
  await app.press("End");
  await expectStep(app, example("snapshot"), "end");
  await expect(app.region("Dependency graph").getByRole("img", { name: "rw: T2 did not see T1’s write of A" })).toHaveClass(/in-cycle/);
  await expect(app.region("Dependency graph").getByRole("img", { name: "wr: T3 read T1’s A" })).not.toHaveClass(/in-cycle/);
});

test("each row version says why it is visible or not, and the abort has the server’s error", async ({ app }) => {
  await app.open(example("postgres-repeatable-read"), 4);
  const versions = app.region("Versions");
  await expect(versions.getByRole("columnheader").last()).toHaveText("Visible to T2?");
  await expect(versions.getByRole("row", { name: /^A 100/ }).getByRole("cell")).toHaveText(["initial", "T1 running", "yes, its deleter has not committed"]);
  await expect(versions.getByRole("row", { name: /^A 70/ }).getByRole("cell")).toHaveText(["T1 running", "", "no, its creator has not committed"]);
  await app.press("ArrowRight", 3);
  await expect(versions).toContainText("its creator committed too late");
  await expectStep(app, example("postgres-repeatable-read"), 7);
});

test("a dangerous structure is marked from the commit that completes it to the abort", async ({ app }) => {
  await app.open(example("postgres-serializable"), 6);
  const graph = app.region("Dependency graph");
  await expect(graph).not.toContainText("dangerous structure");
  await app.press("ArrowRight");
  await expect(graph).toContainText("dangerous structure");
  await expect(graph.getByRole("img", { name: "T2", exact: true })).toHaveClass(/doomed/);
  await app.press("ArrowRight");
  await expectStep(app, example("postgres-serializable"), 8);
  await app.press("End");
  await expect(graph).toContainText("Serial order: T1");
});

test("under PostgreSQL the victim is the requester until another is chosen", async ({ app }) => {
  const text = "protocol: postgres-read-committed\nrestart: never\nw1(A) w2(B) w2(A) w1(B)";
  await app.open(text, 99);
  await expectStep(app, text, "end");
  await app.choose("More", "youngest");
  await expectStep(app, `victim: youngest\n${text}`, "end");
});
