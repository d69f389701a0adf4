import { example, expect, test } from "./support/app.js";
import { findings } from "./support/axe.js";
import { coursePage, figureIn, figureLink, STRICT, visit } from "./support/hosts.js";
import { expectStep, reportOf } from "./support/report.js";

const LOST_UPDATE = example("lost-update");
const THREE_BY_FOUR = "protocol: strict-2pl\nr1(A) w1(A) r1(B) c1 r2(B) w2(B) w2(A) c2 w3(A) r3(B) w3(B) c3";
const ONE_FILE = new URL("../../dist/interleave.html", import.meta.url).href;
// A debug build on a busy machine is many times slower than the page that is shipped.
const PATIENTLY = { timeout: 60_000 };

const open = (app, text, rest = "") => app.open(text, 0, `&view=explore${rest}`);
const finished = (app) => expect(app.page.getByRole("progressbar")).toHaveCount(0, PATIENTLY);
const schedule = (app) => app.region("Example").locator(".explore-schedule");
const shares = (app, protocol) => app.region("Protocols").getByRole("row", { name: protocol }).locator(".explore-number");

test("the lost update: its classes, its final states and what each protocol does to it", async ({ app }) => {
  await open(app, LOST_UPDATE);
  await expect(app.narration).toContainText("Of 20 interleavings, 8 are conflict-serializable, and 12 end as no serial run does.");
  await expect(app.narration).toContainText("A computation goes with the line after it.");
  const regions = await app.region("Class map").locator(".region").allTextContents();
  expect(regions.reduce((sum, count) => sum + Number(count), 0)).toBe(20);
  await expect(app.button(/^Serial: 2 of 20 \(10%\)/)).toBeVisible();
  const states = await app.region("Final states").getByRole("listitem").allTextContents();
  expect(states.map((state) => state.replace(/\s/g, " ")).sort()).toEqual([
    "A = 110 no serial run gives it 6",
    "A = 70 no serial run gives it 6",
    "A = 77 as the serial run T1 → T2 4",
    "A = 80 as the serial run T2 → T1 4",
  ]);
  await expect(shares(app, "Strict 2PL")).toHaveText(["10%", "30%", "0%", "60%"]);
  await expect(shares(app, "Snapshot isolation")).toHaveText(["10%", "0%", "90%", "0%"]);
});

test("a number shows its simplest example, which has a link and opens in Run", async ({ app, page }) => {
  await open(app, LOST_UPDATE);
  await app.button("Deadlocked under Strict 2PL: 12 of 20").focus();
  await app.press("Enter");
  await expect(schedule(app)).toHaveText("r1(A) r2(A) w2(A) c2 w1(A) c1");
  await expect(app.region("Example")).toContainText("neither can go on");
  await expect(page).toHaveURL(/pick=strict-2pl.deadlocked/);
  await page.reload();
  await expect(app.button("Deadlocked under Strict 2PL")).toHaveAttribute("aria-pressed", "true");
  await app.button("Run it").click();
  await expect(app.scenario).toHaveValue(/protocol: strict-2pl[^]*order: 1 2 2 2 2 1 1 1$/);
  await app.press("End");
  const text = await app.scenario.inputValue();
  await expectStep(app, text, "end");
  expect(reportOf(text).run.deadlocks).toHaveLength(1);
});

test("the example of a region lies in that region in Classify, and that of a state ends in it", async ({ app, page }) => {
  await open(app, LOST_UPDATE);
  await app.region("Final states").getByRole("button", { name: "110" }).click();
  await expect(app.region("Example")).toContainText("leaving A = 110");
  await app.button("Not view-serializable; strict, not rigorous").click();
  await app.button("Classify it").click();
  await expect(page.locator(".region[aria-current]")).toHaveAccessibleName("not view-serializable; strict, not rigorous");
});

test("both questions are one click away, and offer other programs where these have none", async ({ app }) => {
  await open(app, LOST_UPDATE);
  await app.button("Allowed by snapshot but not serializable").click();
  await expect(app.region("Search")).toContainText("Found 0 of 20");
  await expect(app.region("Example")).toContainText("No interleaving of these programs fits.");
  await app.button("Open programs that have some").click();
  await expect(app.region("Search")).toContainText("Found 18 of 20");
  await expect(schedule(app)).toHaveText("r1(X) w1(Y) r2(Y) w2(X) c2 c1");
  await app.button("Conflict-serializable but refused by 2PL").click();
  await app.button("Open programs that have some").click();
  await expect(app.region("Example")).toContainText("must wait");
});

test("a search is put together from conditions, by keyboard", async ({ app, page }) => {
  await open(app, LOST_UPDATE);
  const list = (name) => page.getByRole("combobox", { name });
  await app.button("Add a condition").press("Enter");
  await expect(app.region("Search")).toContainText("Found 2 of 20");
  await list("Verdict 1").press("ArrowDown");
  await expect(app.region("Search")).toContainText("Found 18 of 20");
  await app.button("Add a condition").press("Enter");
  await list("Class or protocol 2").selectOption("Timestamp ordering");
  await expect(app.region("Search")).toContainText("Found 6 of 20");
  await expect(page).toHaveURL(/find=not_serial,timestamp.untouched/);
  await app.button("Remove condition 1").press("Enter");
  await expect(list("Class or protocol 1")).toHaveValue("Timestamp ordering");
  await expect(app.region("Search")).toContainText("Found 8 of 20");
});

test("a damaged link says what is wrong with it and shows the rest", async ({ app }) => {
  await open(app, LOST_UPDATE, "&find=%3Cb%3E3pl&pick=state.1&sample=-4");
  await expect(app.region("Search").getByRole("alert")).toContainText("“<b>3pl”");
  await expect(app.region("Example")).toContainText("Not conflict-serializable");
});

test("the scenario can be edited here, and its protocol chosen in the table", async ({ app }) => {
  await open(app, LOST_UPDATE);
  await app.scenario.fill("r1(A) w1(A) r2(A) w2(A)");
  await expect(app.region("Final states")).toContainText("T2(T1(A₀))");
  await app.region("Protocols").getByRole("button", { name: "Strict 2PL", exact: true }).click();
  await expect(app.narration).toContainText("Of 6 interleavings, 2 are conflict-serializable, and Strict 2PL lets 0 through");
  await app.button("Commit after each last line").click();
  await expect(app.narration).toContainText("lets 2 through");
  await app.scenario.fill("r1(A) w1(");
  await expect(app.narration).toContainText("Of 6 interleavings");
  await expect(app.button("Run it")).toHaveCount(0);
});

test("the work can be cancelled and taken up again", async ({ app, page }) => {
  test.slow();
  await open(app, THREE_BY_FOUR);
  await app.button("Cancel").click();
  await expect(app.narration).toContainText("unfinished");
  const numbers = () => page.locator(".explore-number").evaluateAll((all) => all.map((number) => number.title));
  const atCancel = await numbers();
  await page.waitForTimeout(500);
  await app.region("Class map").locator("button").first().click();
  expect(await numbers()).toEqual(atCancel);
  await app.button("Go on").click();
  await expect(app.button(/^Serial: 6 of 34,650 \(<1%\)/)).toBeVisible(PATIENTLY);
});

test("too many interleavings are sampled, which is said with the margin of error", async ({ app }) => {
  await open(app, THREE_BY_FOUR, "&sample=400");
  await expect(app.narration).toContainText("Of 400 drawn at random from 34,650 interleavings", PATIENTLY);
  await expect(app.narration).toContainText("within 4.9 percentage points");
  await expect(app.button(/^Recoverable: \d+ of 400 drawn \(\d+% ± 4.9\)/)).toHaveText(/\d+%$/);
  await app.button("Go through all 34,650").click();
  await expect(app.narration).toContainText(/(Going through|Of) 34,650 interleavings/);
});

test("with 64 transactions and 5,000 operations the page still answers", async ({ app }) => {
  test.slow();
  const program = (txn) => Array.from({ length: 78 }, (_, line) => `${line % 3 ? "read" : "write"}(X${(txn * line) % 200})`);
  await open(app, Array.from({ length: 64 }, (_, txn) => `T${txn + 1}: ${program(txn).join("; ")}`).join("\n"));
  await expect(app.narration).toContainText("400 drawn at random from about 3.8 × 10⁸⁹³² interleavings", PATIENTLY);
  await expect(app.region("Final states").getByRole("listitem").nth(1)).toBeVisible(PATIENTLY);
  await app.button("Cancel").click();
  await expect(app.narration).toContainText("Cancelled after");
});

test("it works from the one file on a disk", async ({ page }) => {
  await page.goto(`${ONE_FILE}#s=${encodeURIComponent(example("deadlock"))}&view=explore`);
  await expect(page.getByRole("button", { name: "Aborted under PostgreSQL serializable: 504 of 560 (90%)" })).toBeVisible(PATIENTLY);
});

test("it works as a figure in a sandboxed frame, under a strict policy", async ({ page, sites }) => {
  const site = await sites.start({ headers: STRICT });
  const address = site.address + figureLink(example("deadlock"), "&view=explore");
  await visit(page, sites, coursePage(`<iframe title="Figure" src="${address}" width="1260" height="700" sandbox="allow-scripts"></iframe>`));
  const figure = await figureIn(page.frameLocator("iframe"));
  await figure.button("Aborted under PostgreSQL serializable: 504 of 560 (90%)").click(PATIENTLY);
  await expect(figure.region("Example")).toContainText("Aborted under PostgreSQL serializable");
  await expect(figure.scenario).toHaveCount(0);
});

for (const colorScheme of ["light", "dark"]) {
  test(`in the ${colorScheme} theme it fits a laptop and a phone, and axe finds nothing`, async ({ app, page }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await open(app, LOST_UPDATE, "&find=strict,2pl.refused");
    await finished(app);
    const excess = (boxes) => boxes.flatMap((box) => [box.scrollWidth - box.clientWidth, box.scrollHeight - box.clientHeight]);
    expect(Math.max(...(await page.locator("html, .explore-protocols .panel-body").evaluateAll(excess)))).toBe(0);
    expect(await findings(page)).toEqual([]);
    await page.setViewportSize({ width: 360, height: 780 });
    expect((await page.getByRole("main").evaluateAll(excess))[0]).toBe(0);
    expect(await findings(page)).toEqual([]);
    await app.button(/^Recoverable:/).click();
    await expect(schedule(app)).toBeInViewport();
  });
}
