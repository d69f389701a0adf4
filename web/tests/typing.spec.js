// A typed letter is painted first, and the run follows. These hold back every frame's callbacks, to act in between.

import { expect, test } from "./support/app.js";

async function typeAhead(app, text, keys) {
  await app.open(text);
  await app.scenario.press("Control+End");
  await app.page.evaluate(() => (window.requestAnimationFrame = () => 0));
  await app.page.keyboard.type(keys);
}

test("letters show before the run has them, and leaving the box brings it up to date", async ({ app, page }) => {
  await typeAhead(app, "r1(Ä)", " w2(Ä)");
  expect(await page.locator(".colours").textContent()).toBe("r1(Ä) w2(Ä)\n");
  expect(await app.lastStep()).toBe(3);
  await app.press("Escape");
  await expect(app.slider).toHaveAttribute("max", "5");
  await expect(page.locator(".colours .hue-2")).toHaveText("w2(Ä)");
});

test("the run follows typing with nothing more pressed", async ({ app, page }) => {
  await app.open("r1(A)");
  await app.scenario.press("Control+End");
  await page.keyboard.type(" w2(A)");
  await expect(app.slider).toHaveAttribute("max", "5");
});

test("undo takes back a word that the run never had", async ({ app }) => {
  await typeAhead(app, "r1(A) ", "c");
  await app.press("Control+z");
  await expect(app.scenario).toHaveValue("r1(A) ");
  await app.press("Control+y");
  await expect(app.scenario).toHaveValue("r1(A) c");
});

test("the last letters are stored when the page is left at once", async ({ app }) => {
  await typeAhead(app, "r1(A)", " w2(mine)");
  await app.open();
  await expect(app.scenario).toHaveValue("r1(A) w2(mine)");
});

test("a link that opens at once sets the last letters aside", async ({ app, page }) => {
  await typeAhead(app, "r1(A)", " w2(mine)");
  await page.evaluate(() => (location.hash = "#s=c7"));
  await expect(app.scenario).toHaveValue("c7");
  await app.button("Bring it back").dispatchEvent("click");
  await expect(app.scenario).toHaveValue("r1(A) w2(mine)");
});
