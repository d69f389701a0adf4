import { expect, test } from "./support/app.js";

const options = (page) => page.getByRole("listbox", { name: "Completions" }).locator("code");

test("one click fixes a mistake, and typing goes on from there", async ({ app, page }) => {
  await app.open("# Größe\nprotocol: strict-2p\nr1(A) c1");
  await app.button("Change to strict-2pl").click();
  await page.keyboard.type(" # ok");
  await expect(app.scenario).toHaveValue("# Größe\nprotocol: strict-2pl # ok\nr1(A) c1");
  await expect(app.region("Lock table")).toBeVisible();
});

test("a setting and its value are completed by keys", async ({ app, page }) => {
  await app.open("# 𝛼ß\n\nr1(A)");
  await app.scenario.press("Control+Home");
  await app.press("ArrowDown");
  await page.keyboard.type("dea");
  await expect(options(page)).toHaveText(["deadlock:"]);
  for (const key of ["ArrowDown", "Tab", "w", "o", "ArrowDown"]) await app.press(key);
  await expect(page.getByRole("option", { selected: true, name: /wound-wait/ })).toHaveId(await app.scenario.getAttribute("aria-activedescendant"));
  await app.press("Enter");
  await expect(app.scenario).toHaveValue("# 𝛼ß\ndeadlock: wound-wait\nr1(A)");
  await expect(options(page)).toHaveCount(0);
});

test("a value is completed by mouse", async ({ app, page }) => {
  await app.open("r1(A)\n");
  await app.scenario.press("Control+End");
  await page.keyboard.type("protocol: th");
  await page.getByRole("option", { name: /^thomas/ }).click();
  await expect(app.scenario).toHaveValue("r1(A)\nprotocol: thomas");
  await expect(app.scenario).toBeFocused();
});

test("a list with nothing chosen takes neither Enter nor Tab", async ({ app, page }) => {
  await app.open("r1(A)\n");
  await app.scenario.press("Control+End");
  await page.keyboard.type("re");
  await expect(options(page)).toHaveText(["restart:"]);
  await page.keyboard.type("\nre");
  await app.press("Tab");
  await expect(app.scenario).toHaveValue("r1(A)\nre\nre");
  await expect(app.button(/^Undo$/)).toBeFocused();
  await expect(options(page)).toHaveCount(0);
});

test("the menu shows what was read, and tidies", async ({ app, page }) => {
  await app.open("R1[A];W2[A=5] # why\nPROTOCOL:2pl");
  await app.button("Open, save, tidy").click();
  await expect(page.getByRole("group", { name: "Read as" })).toContainText("r1(A) w2(A)");
  await app.button(/^Tidy Rewrite/).click();
  await expect(app.scenario).toHaveValue("protocol: 2pl\nr1(A) w2(A=5)  # why");
});

test("undo and redo cover typing, menus, the timeline and examples alike", async ({ app, page }) => {
  await app.open("r1(A)");
  await expect(app.button(/^Undo$/)).toBeDisabled();
  // Typing is grouped by time too, and a busy machine must not split a word.
  await page.addScriptTag({ content: "Object.defineProperty(Event.prototype, 'timeStamp', { get: () => 1 })" });
  await app.scenario.press("Control+End");
  await page.keyboard.type(" w2(A) c2");
  await app.choose(/^Protocol/, /^Rigorous 2PL/);
  await app.operation("write(A)").press("Alt+ArrowUp");
  await app.choose("Examples", /^A lost update/);
  const last = await app.scenario.inputValue();

  const texts = ["protocol: rigorous-2pl\nw2(A) r1(A) c2", "protocol: rigorous-2pl\nr1(A) w2(A) c2", "r1(A) w2(A) c2", "r1(A) w2(A) ", "r1(A) ", "r1(A)"];
  const undos = [() => app.button(/^Undo$/).click(), () => app.press("Control+z"), () => app.scenario.press("Meta+z")];
  for (const [index, text] of texts.entries()) {
    await undos[index % 3]();
    await expect(app.scenario).toHaveValue(text);
  }
  const redos = [() => app.press("Control+Shift+Z"), () => app.button("Redo").click(), () => app.press("Control+y")];
  for (const [index, text] of [...texts.reverse().slice(1), last].entries()) {
    await redos[index % 3]();
    await expect(app.scenario).toHaveValue(text);
  }
  await expect(app.button("Redo")).toBeDisabled();
});

test("undo leaves the caret where the text changed", async ({ app, page }) => {
  await app.open("r1(A) c1");
  await app.scenario.press("Control+Home");
  await page.keyboard.type("x");
  await app.press("Control+z");
  await page.keyboard.type("b1 ");
  await expect(app.scenario).toHaveValue("b1 r1(A) c1");
});

test("a table copied from a web page is read, shown as read, and tidied by the first move", async ({ app, page, context }) => {
  const lecture = await context.newPage();
  const rows = [["T1", "T2"], ["read(A)", ""], ["", "write(A)"], ["write(A)", ""]].map((cells) => `<tr><td>${cells.join("<td>")}`);
  await lecture.setContent(`<h2>Schedule 3</h2><table>${rows.join("")}</table>`);
  for (const key of ["Control+a", "Control+c"]) await lecture.keyboard.press(key);
  await lecture.close();

  await app.open();
  for (const key of ["Control+a", "Control+v"]) await app.scenario.press(key);
  await expect(page.locator(".notices .reading")).toContainText("Read as r1(A) w2(A) w1(A)");
  await app.button(/^Tidy$/).click();
  await expect(app.scenario).toHaveValue("# Schedule 3\nr1(A) w2(A) w1(A)");
  await app.press("Control+z");
  await expect(app.scenario).toHaveValue(/T1\tT2/);
  await app.operation("read(A)").press("Alt+ArrowDown");
  await expect(app.scenario).toHaveValue("# Schedule 3\nw2(A) r1(A) w1(A)");
});
