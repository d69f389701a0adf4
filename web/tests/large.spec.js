// Large scenarios draw what is in view, and keep graphs to the part that matters.

import { workload } from "../../bench/schedules.js";
import { expect, test } from "./support/app.js";

const LARGEST = `protocol: strict-2pl\n${workload(5000, 64)}`;

for (const view of ["run", "classify"]) {
  test(`${view} draws fewer elements than the largest scenario has operations`, async ({ app, page }) => {
    await app.open(LARGEST, "end", `&view=${view}`);
    await expect(app.slider).toHaveValue(String(await app.lastStep()));
    expect(await page.locator("*").count()).toBeLessThan(3500);
  });
}

test("a long text is whole, and is coloured wherever the box is scrolled or stepped to", async ({ app, page }) => {
  await app.open(LARGEST, 0);
  expect(await page.locator(".colours").textContent()).toBe(`${LARGEST}\n`);
  const last = page.locator(".colours [data-at]", { hasText: "c64" });
  await expect(last).toHaveCount(0);
  await page.locator(".editor-scroller").evaluate((box) => box.scrollTo(0, box.scrollHeight));
  await expect(last).toBeInViewport();

  await app.open(LARGEST.replace("strict-2pl", "none"), 2500);
  await expect(page.locator(".colours [data-current]")).toHaveText(LARGEST.split(/\s/)[2501]);
  await expect(page.locator(".colours [data-current]")).toBeInViewport();
});

test("a deadlock among many waits is not buried", async ({ app }) => {
  const readers = Array.from({ length: 12 }, (_, index) => `r${index + 1}(A)`).join(" ");
  await app.open(`protocol: rigorous-2pl\n${readers} w1(A) w12(A)`, 26);
  const graph = app.region("Waits-for graph");
  await expect(graph).toContainText("Shown: 6 of 12 transactions, 10 of 22 edges");
  await expect(graph.getByRole("img", { name: "T1 waits for T12 on A" })).toBeVisible();
  await expect(graph.getByRole("img", { name: "T12 waits for T1 on A" })).toBeVisible();
});

test("a proof's graph keeps to its cycle and a few more edges", async ({ app }) => {
  await app.open(LARGEST, "end", "&view=classify");
  const graph = app.region("Conflict graph");
  await expect(graph).toContainText("Shown: 6 of 64 transactions, 10 of");
  await expect(graph.locator(".edge.in-cycle")).toHaveCount(2);
});

test("a long table shows the row that the sentence is about", async ({ app }) => {
  await app.open(LARGEST, 3000);
  await expect(app.narration).toContainText(/T28 .*X3\b/);
  await expect(app.region("Lock table").getByRole("rowheader", { name: "X3", exact: true })).toBeInViewport();

  await app.open(LARGEST.replace("strict-2pl", "mvcc"), 3000);
  await expect(app.region("Versions").locator(".picked")).toBeInViewport();
});
