import { deflateSync } from "node:zlib";
import { example, expect, test } from "./support/app.js";
import { expectStep } from "./support/report.js";

test("the address follows edits and steps, and reopens at the same step", async ({ app, page }) => {
  const text = "# 100% & more\nprotocol: timestamp\nb1 w2(Größe=1+2) r1(Größe)";
  await app.open();
  const entries = await page.evaluate(() => history.length);
  await app.scenario.fill(text);
  await app.slider.fill("3");
  await expect(page).toHaveURL(/#s=.*&view=run&step=3$/);
  expect(await page.evaluate(() => history.length)).toBe(entries);

  const [link, told] = [page.url(), await app.narration.textContent()];
  await page.goto("about:blank");
  await page.goto(link);
  await expect(app.scenario).toHaveValue(text);
  await expect(app.slider).toHaveValue("3");
  await expect(app.narration).toHaveText(told);
  await expectStep(app, text, 3);
});

test("a link pasted into an open page takes effect", async ({ app, page }) => {
  await app.open(example("mvcc"), 2);
  await page.goto(`${app.address}#s=w7(Q)&step=1`);
  await expectStep(app, "w7(Q)", 1);
});

test("a link with an error shows its text and the error", async ({ app }) => {
  await app.open("r1(A) w2(", 4);
  await expect(app.scenario).toHaveValue("r1(A) w2(");
  await expect(app.scenario).toHaveAccessibleDescription(/Line 1/);
  await app.scenario.fill("r1(A) w2(A)");
  await expect(app.region("Timeline")).toBeVisible();
});

test("embed=1 leaves the figure and its controls", async ({ app, page }) => {
  await app.open(example("deadlock"), 6, "&view=run&embed=1");
  await expect(app.scenario).toHaveCount(0);
  await expect(page.getByRole("banner")).toHaveCount(0);
  await app.button("Next step").click();
  await expectStep(app, example("deadlock"), 7);
  await expect(page).toHaveURL(/step=7&embed=1$/);
});

test("a link of the app's own that is cut short says so, and one written by hand does not", async ({ app, page }) => {
  await app.open("protocol: mvcc\nr1(A) w2(A) c1 c2");
  await app.button("Next step").click();
  await expect(page).toHaveURL(/step=1$/);
  await app.follow(new URL(page.url()).hash.split("%20c1")[0]);
  await expect(app.notice).toContainText("This link was cut off");
  await expect(app.scenario).toHaveValue("protocol: mvcc\nr1(A) w2(A)");
  await app.scenario.fill("r1(A) w2(A) c1");
  await expect(app.notice).toHaveCount(0);

  await app.follow("#s=protocol%3A%20mvcc%0Ar1%28A%29%20w2%28A%29");
  await expect(app.scenario).toHaveValue("protocol: mvcc\nr1(A) w2(A)");
  await expect(app.notice).toHaveCount(0);
});

test("a compressed link that is cut short shows what has arrived, and outlives a full stop", async ({ app }) => {
  const packed = deflateSync(example("deadlock")).toString("base64url");
  await app.follow(`#z=${packed.slice(0, -20)}`);
  await expect(app.notice).toContainText("This link was cut off");
  const arrived = await app.scenario.inputValue();
  expect(arrived.length).toBeGreaterThan(40);
  expect(example("deadlock").slice(0, arrived.length)).toBe(arrived);

  await app.follow(`#z=${packed}.`);
  await expect(app.scenario).toHaveValue(example("deadlock"));
  await expect(app.notice).toHaveCount(0);
});

test("a part that cannot be followed is named, and the rest opens", async ({ app, page }) => {
  await app.open();
  for (const [rest, words] of [
    ["&view=<b>graph", "asks for view “<b>graph”"],
    ["&step=two", "asks for step “two”"],
    ["%20%23%20Gr%F6%DFe&view=run", "a “%” that stands for no character"],
    ["%20%23%20Tom&Jerry", "“Jerry” in this link was left out"],
    ["&embed=yes", "asks for embed “yes”"],
  ]) {
    await page.goto(`${app.address}#s=r1(A)%20w2(A)${rest}`);
    await expect(app.notice).toContainText(words);
    await expect(app.operation("write(A)")).toBeVisible();
    await app.button("Dismiss").click();
    await expect(app.notice).toHaveCount(0);
  }
});

test("a lesson opens in the view that is named, a switch can be off, and &amp; is an &", async ({ app, page }) => {
  await app.follow("#lesson=deadlock&amp;view=run&amp;step=2&amp;present=0");
  await expect(page.getByRole("button", { name: "Run", exact: true })).toHaveAttribute("aria-current", "page");
  await expect(app.scenario).toBeVisible();
  await expect(app.slider).toHaveValue("2");
  await expect(app.notice).toHaveCount(0);
});
