import { example, expect, test } from "./support/app.js";
import { expectStep, reportOf } from "./support/report.js";

const escaped = (words) => words.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");

test("the run follows the text as it is typed", async ({ app }) => {
  const text = "protocol: strict-2pl\nw1(A) r2(A) c1 c2";
  await app.open();
  await app.scenario.clear();
  await app.scenario.pressSequentially(text);
  await expect(app.scenario).toHaveValue(text);
  await app.slider.fill("3");
  await expectStep(app, text, 3);
});

test("an error is shown at its place, and the last good run stays, dimmed", async ({ app, page }) => {
  await app.open("r1(A)\nw2(A) c1", 2);
  const text = "r1(A)\nw2(A) q2(B) c1";
  await app.scenario.fill(text);
  await expect(app.scenario).toHaveAccessibleDescription(new RegExp(escaped(`Line 2, column 7: ${reportOf(text).errors[0].message}`)));
  await expect(page.locator(".underlines .error")).toHaveText("q2(B)");
  await expect(app.timelineRow(2)).toContainText("write(A)");
  await expect(app.region("Timeline")).toHaveCSS("opacity", "0.7");

  await app.button(/Line 2, column 7/).click();
  await page.keyboard.type("r2(B)");
  await expect(app.scenario).toHaveValue("r1(A)\nw2(A) r2(B) c1");
  await expect(app.region("Timeline")).toHaveCSS("opacity", "1");
});

test("a guess gets a notice", async ({ app }) => {
  const text = "r1(x) w2(X)";
  await app.open(text);
  await expect(app.button(reportOf(text).notices[0].message)).toBeVisible();
});

test("menus edit the text, and keep its comments", async ({ app }) => {
  await app.open("# homework\nw1(A) w2(B) w1(B) w2(A) # hm");
  await app.choose(/^Protocol/, /^Rigorous 2PL/);
  await app.choose(/^Deadlock/, /^wound-wait/);
  await app.choose(/^More/, /^never/);
  await app.choose(/^Deadlock/, /^no-wait/);
  await expect(app.scenario).toHaveValue("# homework\nprotocol: rigorous-2pl\ndeadlock: no-wait\nrestart: never\nw1(A) w2(B) w1(B) w2(A) # hm");
  await app.press("End");
  await expectStep(app, await app.scenario.inputValue(), "end");
});

test("a menu works by keyboard", async ({ app }) => {
  await app.open("r1(A)");
  await app.button(/^Protocol/).focus();
  for (const key of ["Enter", "ArrowDown", "ArrowDown", "Enter"]) await app.press(key);
  await expect(app.scenario).toHaveValue("protocol: 2pl\nr1(A)");
  await expect(app.button(/^Protocol/)).toBeFocused();
  await expect(app.button(/^Protocol/)).toHaveAttribute("aria-expanded", "false");
});

test("a dot marks each setting that would change the outcome, and no other", async ({ app, page }) => {
  await app.open("protocol: rigorous-2pl\nw1(A) r2(A) c1 c2");
  await expect(app.button(/^Deadlock/)).toHaveAccessibleName(/would change the outcome/);
  await expect(app.button(/^Victim/)).not.toHaveAccessibleName(/would change/);
  await app.button(/^Deadlock/).click();
  await expect(page.locator(".menu-entry:has(.matters) strong")).toHaveText(["wait-die", "no-wait"]);
});

test("only the panels and settings of the protocol are shown", async ({ app, page }) => {
  const panels = {
    none: ["Timeline", "Conflict graph", "Database", "Transactions"],
    "strict-2pl": ["Timeline", "Lock table", "Database", "Transactions", "Waits-for graph", "Conflict graph"],
    mvcc: ["Timeline", "Versions", "Database", "Transactions"],
  };
  for (const [protocol, titles] of Object.entries(panels)) {
    await app.open(`protocol: ${protocol}\nw1(A) r2(A)`);
    await expect(page.getByRole("heading", { level: 2 })).toHaveText(titles);
    await expect(app.button(/^Deadlock/)).toHaveCount(protocol === "strict-2pl" ? 1 : 0);
  }
});

test("a protocol's card follows its settings", async ({ app, page }) => {
  await app.open("protocol: 2pl\nr1(A)");
  const listed = (name) => page.getByRole("list", { name, exact: true }).locator("b");
  await app.button("Rules of this protocol").click();
  await expect(app.region("Protocol card")).toContainText("Also called: 2PL");
  await expect(listed("It does not guarantee")).toHaveText(["Cascadeless", "Strict", "Free of deadlock"]);
  await app.choose(/^Deadlock/, /^wait-die/);
  await app.button("Rules of this protocol").click();
  await expect(listed("It guarantees")).toHaveText(["Serializable", "Free of deadlock", "Always ends"]);
});

test("an example sets the user's own text aside, and gives it back", async ({ app }) => {
  await app.open("r1(mine) w2(mine", 0);
  await app.choose("Examples", /^A lost update/);
  await expect(app.scenario).toHaveValue(example("lost-update"));
  await app.button(/Bring it back/).click();
  await expect(app.scenario).toHaveValue("r1(mine) w2(mine");
});

test("the user's text stays text", async ({ app, page }) => {
  await app.open('r1(A) <img src="x"> # <b id="bold">');
  await expect(page.locator(".colours")).toHaveText('r1(A) <img src="x"> # <b id="bold">');
  await expect(page.locator("img, #bold")).toHaveCount(0);
});
