import { example, expect, protocolCount, test } from "./support/app.js";
import { expectStep } from "./support/report.js";

const LOST_UPDATE = "protocol: strict-2pl\ninit: A = 100\nr1(A) r2(A) w1(A=A+10) w2(A=A+20) c1 c2";
const ALL = "&view=compare";
const PAIR = "&view=compare&compare=pair";
const ANOMALIES = "&view=compare&compare=anomalies";

const rowOf = (app, region, title) => app.region(region).getByRole("row").filter({ has: app.page.getByText(title, { exact: true }) });
// Waits, aborts, deadlocks, work lost, final values and the verdict.
const expectFigures = (app, title, figures) => expect(rowOf(app, "Protocols", title).getByRole("cell")).toHaveText(["", ...figures, ""]);
const stepOf = (app, side) => app.region(side).locator("tr[aria-current]");

test("each protocol has a row with its costs, its values and its verdict, and the rows follow the text", async ({ app }) => {
  await app.open(LOST_UPDATE, 0, ALL);
  await expect(app.region("Protocols").getByRole("rowheader")).toHaveCount(protocolCount);
  await expectFigures(app, "No concurrency control", ["0", "0", "0", "0", "A = 120", "no: lost update"]);
  await expectFigures(app, "Strict 2PL", ["2", "1", "1", "1", "A = 130", "yes: T1 → T2"]);
  await expectFigures(app, "Snapshot isolation", ["0", "1", "0", "2", "A = 130", "yes: T1 → T2"]);
  await expect(rowOf(app, "Protocols", "PostgreSQL read committed").getByRole("img")).toHaveAccessibleName(
    "T1 read, T2 read, T1 write, T2 wait, T1 commit, T2 write, T2 commit, end",
  );
  await rowOf(app, "Protocols", "No concurrency control").hover();
  await expect(app.region("Result")).toContainText("Not serializable: a lost update");

  await app.scenario.fill("deadlock: ignore\nw1(A) w2(B) w1(B) w2(A) c1 c2");
  await expectFigures(app, "No concurrency control", ["0", "0", "0", "0", "A from T2 B from T1", "no: dirty write"]);
  await expect(rowOf(app, "Protocols", "Strict 2PL")).toContainText("stuck");
});

test("a row opens in Run by keyboard, and undo takes the protocol back", async ({ app, page }) => {
  await app.open(LOST_UPDATE, 0, ALL);
  await page.getByRole("button", { name: "Snapshot isolation", exact: true }).press("Enter");
  await expect(app.region("Timeline")).toBeVisible();
  await expect(app.scenario).toHaveValue(LOST_UPDATE.replace("strict-2pl", "snapshot"));
  await app.press("Control+z");
  await expect(app.scenario).toHaveValue(LOST_UPDATE);
});

test("two protocols play in step, level with each other, and their first difference is marked and explained", async ({ app, page }) => {
  await app.open(LOST_UPDATE, 0, ALL);
  await app.button("No concurrency control side by side with Strict 2PL").click();
  await expect(app.region("First difference")).toContainText("They first differ at T1’s write(A).");
  await expect(app.region("First difference")).toContainText(/Strict 2PL: T1 waits for T2\..*No concurrency control: T1 writes A\./);

  await app.press("ArrowRight");
  await expect(stepOf(app, "Left")).toContainText("s-lock(A)");
  await expect(stepOf(app, "Right")).toHaveText("1");
  await app.press("ArrowRight");
  for (const side of ["Left", "Right"]) await expect(stepOf(app, side)).toContainText("read(A) = 100");
  await expect(app.narration).toContainText("Alike");

  await app.button("Go to step 5").click();
  await expect(app.narration).toContainText("First difference");
  await expect(stepOf(app, "Left")).toContainText(/first difference.*waits/);
  await expect(stepOf(app, "Right")).toContainText(/first difference.*write\(A\) = 110/);
  expect((await stepOf(app, "Left").boundingBox()).y).toBe((await stepOf(app, "Right").boundingBox()).y);

  await expect(page).toHaveURL(/step=5&compare=pair&right=none/);
  await page.reload();
  await app.region("Right").getByRole("button", { name: "Open in Run" }).click();
  await expect(app.scenario).toHaveValue(/^protocol: none/);
  await expectStep(app, LOST_UPDATE.replace("strict-2pl", "none"), 3);
});

test("two settings of one protocol are chosen from the menus, which leave the text alone", async ({ app, page }) => {
  await app.open(LOST_UPDATE, 0, PAIR);
  const right = page.getByRole("group", { name: "Right side" });
  await right.getByRole("button", { name: /^Protocol/ }).click();
  await right.getByRole("button", { name: /^Strict 2PL/ }).click();
  await expect(app.region("First difference")).toContainText("There is none.");
  await right.getByRole("button", { name: /^Settings/ }).click();
  await right.getByRole("button", { name: /^wound-wait/ }).click();
  await expect(app.region("First difference")).toContainText(/\(deadlock: detect\): T1 waits for T2\..*\(deadlock: wound-wait\): T1 aborts T2\./);
  await expect(app.region("In the end").getByRole("row", { name: "Deadlocks" }).getByRole("cell")).toHaveText(["1", "0"]);
  await expect(app.scenario).toHaveValue(LOST_UPDATE);
});

test("a damaged link says what it could not use, and text with errors leaves the tabs working", async ({ app }) => {
  await app.open(LOST_UPDATE, 999, `${PAIR}&left=<b>2pl&right=mvcc,restart:sometimes`);
  await expect(app.region("First difference").getByRole("alert")).toHaveText([/“<b>2pl” in the link/, /“mvcc,restart:sometimes” in the link/]);
  await app.open("r1(", 0, PAIR);
  await app.button("All protocols").click();
  await app.scenario.fill("r1(A)");
  await expectFigures(app, "No concurrency control", ["0", "0", "0", "0", "A initial", "yes: T1"]);
});

test("the table of anomalies says how each is prevented, and a cell opens its run at that step", async ({ app }) => {
  await app.open(LOST_UPDATE, 0, ANOMALIES);
  const cells = rowOf(app, "Anomalies", "PostgreSQL repeatable read").getByRole("button");
  const [late, old] = ["prevented T2 waits, then aborts", "prevented T1 reads the older value"];
  await expect(cells).toHaveText([late, "prevented T2 reads the older value", old, late, old, "occurs", "occurs"]);
  await cells.nth(5).focus();
  await expect(app.region("The example")).toContainText(/Write skew.*lets it occur/s);

  await cells.nth(3).click();
  await expect(app.scenario).toHaveValue(/^protocol: postgres-repeatable-read\ninit: A = 100/);
  await expect(app.narration).toContainText("could not serialize access due to concurrent update");
  await app.button("Compare").click();
  await app.button("Every protocol").click();
  await expect(app.region("Anomalies").getByRole("rowheader")).toHaveCount(protocolCount);
});

test("a large scenario fills its rows one by one, and its two timelines scroll together", async ({ app, page }) => {
  const large = Array.from({ length: 1500 }, (_, index) => `${"rw"[index % 7 === 0 ? 1 : 0]}${(index % 20) + 1}(X${index % 301})`).join(" ");
  await app.open(LOST_UPDATE, 0, ALL);
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
  await app.scenario.fill(large);
  await expect(page.getByText("Running…")).toHaveCount(protocolCount);
  await page.clock.resume();
  await expect(page.getByText("Running…")).toHaveCount(0, { timeout: 60_000 });
  await expect(app.region("Protocols")).toContainText("timelines are cut");

  await app.button(/^Side by side/).click();
  const [left, right] = ["Left", "Right"].map((side) => app.region(side).locator(".timeline-scroller"));
  await left.evaluate((scroller) => scroller.scrollTo(0, 9000));
  await expect(right).toHaveJSProperty("scrollTop", 9000);
  expect(await right.getByRole("row").count()).toBeLessThan(80);
});

test("a figure has no tabs, editor or menus, and stays in Compare", async ({ app }) => {
  await app.open(LOST_UPDATE, 0, `${ALL}&embed=1`);
  await app.button("No concurrency control").click();
  await expect(app.region("Result")).toContainText("lost update");
  await expect(app.scenario).toHaveCount(0);
  await expect(app.button("Anomalies")).toHaveCount(0);
});

test("each tab fits a laptop without scrolling, and a phone's width", async ({ app, page }) => {
  const excess = (boxes) => boxes.map((box) => [box.scrollWidth - box.clientWidth, box.scrollHeight - box.clientHeight]);
  for (const tab of [ALL, PAIR, ANOMALIES]) {
    await page.setViewportSize({ width: 1366, height: 768 });
    await app.open(example("deadlock"), 6, tab);
    expect((await page.locator("html, .panel-body").evaluateAll(excess)).flat().filter((pixels) => pixels > 1), tab).toEqual([]);
    await page.setViewportSize({ width: 360, height: 740 });
    await expect.poll(() => page.locator("html").evaluate((root) => root.scrollWidth), tab).toBeLessThanOrEqual(360);
  }
});
