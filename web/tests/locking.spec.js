import { example, expect, test } from "./support/app.js";
import { expectStep } from "./support/report.js";

test("a deadlock shows in the timeline, the lock table and both graphs", async ({ app }) => {
  await app.open(example("deadlock"), 6);
  await app.expectEdges("Waits-for graph", ["T1 waits for T2 on B", "T3 waits for T1 on A"]);
  await expect(app.region("Waits-for graph")).toContainText("no cycle");

  await app.press("ArrowRight");
  await app.expectRows("Lock table", [["A", "T1 X", "T3 S T2 S"], ["B", "T2 X", "T1 X"]]);
  await app.expectRows("Database", [["A", "10 becomes 11", "T1 uncommitted"], ["B", "20 becomes 22", "T2 uncommitted"]]);
  await app.expectRows("Transactions", [["T1", "1", "A = 11", "waits for T2"], ["T2", "2", "B = 22", "waits for T1"], ["T3", "3", "", "waits for T1"]]);
  await expect(app.region("Waits-for graph")).toContainText("cycle: deadlock");
  await expect(app.region("Waits-for graph").locator(".in-cycle")).toHaveCount(2);
  await expect(app.timelineRow(7)).toContainText("s-lock(A) waits");
  await expect(app.region("Timeline").locator(".bar.exclusive")).toHaveText(["T1 holds X on A", "T2 holds X on B"]);
  await app.expectArrows([[1, 7]]);

  await app.press("ArrowRight");
  await expect(app.timelineRow(4)).toContainText("rolled back");
  await app.expectRows("Lock table", [["A", "T1 X", "T3 S"], ["B", "", "T1 X"]]);
  await app.expectEdges("Conflict graph", []);

  await app.press("End");
  await app.expectEdges("Waits-for graph", []);
  await app.expectEdges("Conflict graph", ["T1 precedes T3: w1(A) before r3(A)"]);
});

test("the conflict graph grows into a cycle, with the operations behind each edge", async ({ app }) => {
  await app.open(example("conflict-cycle"), 4);
  await app.expectEdges("Conflict graph", ["T1 precedes T2: r1(A) before w2(A)", "T2 precedes T3: w2(A) before r3(A)"]);
  await expect(app.region("Conflict graph")).toContainText("Serial order: T1 then T2 then T3");
  await app.press("ArrowRight", 2);
  await expect(app.region("Conflict graph").locator(".in-cycle")).toHaveCount(3);
  await expect(app.region("Conflict graph")).toContainText("No serial order");
});

test("pointing at an edge or focusing a transaction lights its counterparts", async ({ app }) => {
  await app.open(example("conflict-cycle"), 6);
  const lit = app.region("Timeline").locator(".op[data-lit]");
  await app.region("Conflict graph").getByRole("listitem").filter({ hasText: "r1(A)" }).hover();
  await expect(lit).toHaveText([/read\(A\)/, /write\(A\)/]);
  await app.region("Conflict graph").getByRole("img", { name: "T3", exact: true }).focus();
  await expect(lit).toHaveText([/read\(A\)/, /write\(C\)/]);
  await expect(app.region("Transactions").locator("tr[data-lit]")).toContainText("T3");
  await app.region("Database").getByRole("rowheader", { name: "B" }).hover();
  await expect(lit).toHaveText([/read\(B\)/]);
});

test("the timeline shows the growing phase, the lock point and the shrinking phase", async ({ app }) => {
  await app.open("protocol: 2pl\nw1(A) w1(B) r1(B) c1", 2);
  await expect(app.region("Timeline").locator(".phase")).toHaveText(["growing phase"]);
  await app.press("End");
  await expect(app.region("Timeline").locator(".phase")).toHaveText(["growing phase", "shrinking phase"]);
  await expect(app.timelineRow(1)).toContainText("growing");
  await expect(app.timelineRow(3)).toContainText(/x-lock\(B\).*lock point/);
  await expect(app.timelineRow(5)).toContainText(/unlock\(A\).*shrinking/);
});

test("paths are a tree, and a blocked request points at its cell in the matrix", async ({ app }) => {
  await app.open(example("intention-locks"), 10);
  await app.expectRows("Lock table", [
    ["Tab", "T1 IX T2 IS T3 IS", ""],
    ["Tab/P1", "T1 IX T2 IS", "T3 S"],
    ["Tab/P1/R1", "T1 X", ""],
    ["Tab/P1/R2", "T2 S", ""],
  ]);
  const indents = await app.region("Lock table").locator(".data th .item").evaluateAll((names) => names.map((name) => name.getBoundingClientRect().left));
  expect(indents.map((left) => indents.filter((other) => other < left).length)).toEqual([0, 1, 2, 2]);

  const cell = app.region("Lock table").locator(".matrix [aria-current]");
  const headings = (td) => [td.parentElement.cells[0].textContent, td.closest("table").rows[0].cells[td.cellIndex].textContent, td.textContent];
  expect(await cell.evaluate(headings)).toEqual(["IX", "S", "conflicts"]);

  await app.press("ArrowRight");
  await expect(cell).toHaveCount(0);
  await expectStep(app, example("intention-locks"), 11);
  const delays = await app.region("Lock table").locator(".released").evaluateAll((locks) => locks.map((lock) => getComputedStyle(lock).animationDelay));
  expect(delays).toEqual(["0.09s", "0.03s", "0s"]);
});

test("rules by age show the two ages", async ({ app, page }) => {
  const ages = page.getByRole("group", { name: "Ages compared" });
  await app.open(example("wait-die"), 5);
  await expect(ages).toHaveText("T1 asks TS 1 older < T2 holds TS 2 younger");
  await app.press("ArrowRight");
  await expect(ages).toHaveText("T1 holds TS 1 older < T2 asks TS 2 younger");
  await expect(app.timelineRow(6)).toContainText("refused");
});

test("written programs get their verdicts, with the line at fault marked", async ({ app, page }) => {
  await app.open(example("written-locks"), 11);
  await app.expectRows("Written locks", [["T1", "yes", "no: x-lock(B)", "no: unlock(A)", "no: unlock(A)"], ["T2", "yes", "yes", "yes", "yes"]]);
  await expect(page.locator(".underlines .fault")).toHaveText(["u1(A)", "l1(B)"]);
  await expect(app.timelineRow(11)).toContainText("breaks a rule");
  await expectStep(app, example("written-locks"), 11);
});

test("a cascade is a chain along the dirty reads", async ({ app }) => {
  await app.open(example("cascade"), 14);
  await expectStep(app, example("cascade"), 14);
  await app.expectArrows([[2, 5], [7, 10], [12, 13], [13, 14]]);
});
