// What most users do, in Firefox. The other specs go into the detail, in Chromium.

import { existsSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "../export/dialog.js";
import { App, example, protocolCount } from "../support/app.js";
import { coursePage, figureIn, visit } from "../support/hosts.js";
import { expectStep, stepOf } from "../support/report.js";
import { downloadsPath } from "./firefox.config.js";

const picture = (page, name) => page.screenshot({ path: test.info().outputPath(`${name}.png`), animations: "disabled" });

// Playwright hears of no download in Firefox that is not a navigation, so this waits for the whole file.
async function savedFile(extension, ending) {
  const find = () => readdirSync(downloadsPath).filter((name) => name.endsWith(extension)).map((name) => join(downloadsPath, name))[0];
  await expect.poll(() => existsSync(downloadsPath) && find() && readFileSync(find(), "latin1").slice(-40)).toEqual(expect.stringContaining(ending));
  return find();
}

test("a scenario is stepped through, typed, given another protocol, dragged and kept", async ({ app, page }) => {
  await app.open();
  expect(await page.evaluate(() => navigator.userAgent)).toContain("Firefox/");
  await app.press("ArrowRight", 7);
  await expectStep(app, example("deadlock"), 7);
  await picture(page, "run");

  await app.scenario.clear();
  await app.scenario.pressSequentially("w1(A) r2(A) c1 c2");
  await app.choose(/^Protocol/, /^Strict 2PL/);
  await app.slider.fill("3");
  await expectStep(app, "protocol: strict-2pl\nw1(A) r2(A) c1 c2", 3);
  await app.press("Control+z");
  await expect(app.scenario).toHaveValue("w1(A) r2(A) c1 c2");

  await app.operation("read(A)").hover();
  await page.mouse.down();
  const { x, y, height } = await app.operation("write(A)").boundingBox();
  await page.mouse.move(x, y + height / 2, { steps: 4 });
  await page.mouse.up();
  await expect(app.scenario).toHaveValue("r2(A) w1(A) c1 c2");
  await app.open();
  await expect(app.scenario).toHaveValue("r2(A) w1(A) c1 c2");
});

test("each view does its work", async ({ app, page }) => {
  const show = (name) => page.getByRole("navigation").getByRole("button", { name }).click();
  await app.open(example("lost-update"), 0, "&topic=graph&seed=1");
  await show("Classify");
  await expect(app.region("Conflict graph").locator(".edge")).toHaveCount(2);
  await picture(page, "classify");
  await show("Compare");
  await expect(app.region("Protocols").getByRole("rowheader")).toHaveCount(protocolCount);
  await picture(page, "compare");
  await show("Explore");
  await expect(app.narration).toContainText("Of 20 interleavings, 8 are conflict-serializable");
  await picture(page, "explore");
  await show("Practice");
  await app.button(/^Check$/).click();
  await app.button("Progress").click();
  await expect(page.getByRole("row", { name: "Conflict graphs" })).toContainText("0 of 1");
  await app.press("Escape");
  await picture(page, "practice");
  await show("Lessons");
  await picture(page, "course");
  await app.button("Start the course").click();
  await app.button("Next step").click();
  await expect(page).toHaveURL(/#lesson=interleaving&view=lessons&step=1/);
  await picture(page, "lesson");
});

test("a long link is shared and opens, and so does the one file", async ({ app, page }) => {
  const text = `${"# A note that is made many times over.\n".repeat(20)}r1(Größe) w2(Größe)`;
  await app.open(text, 2);
  await app.button("Share").click();
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
  await app.button("Copy link").click();
  await expect(page.getByText("Copied.")).toBeVisible();
  await picture(page, "share");
  await app.button("Save as one file").click();
  const file = await savedFile(".html", "</html>");

  expect(link).toContain("#z=");
  for (const address of [link, pathToFileURL(file).href]) {
    await new App(page, address).open();
    await expect(app.scenario).toHaveValue(text);
    await expectStep(app, text, 2);
  }
});

test("a panel is exported as a picture", async ({ exporter, page }) => {
  await exporter.open(example("deadlock"), 7);
  await exporter.choose("Lock table", "SVG");
  await exporter.button("Save").click();
  expect(readFileSync(await savedFile(".svg", "</svg>"), "utf8")).toMatch(/>Lock table<\/tspan>.*>Held by<\/tspan>/s);
  await exporter.choose("Whole view", "PNG");
  await exporter.button("Save").click();
  expect(readFileSync(await savedFile(".png", "IEND"), "latin1").slice(1, 4)).toBe("PNG");
  await picture(page, "export");
});

test("Present follows a clicker", async ({ app, page }) => {
  await app.open(example("deadlock"), 6);
  await app.button("Present").click();
  await expect(app.scenario).toBeHidden();
  await app.press("PageDown");
  await expect(app.narration).toContainText(stepOf(example("deadlock"), 7).sentence);
  await picture(page, "present");
  await app.button("Stop presenting").click();
  await expect(app.scenario).toBeVisible();
});

test("a player steps in a page of another site", async ({ app, page, sites }) => {
  const player = `<interleave-player step="6">${example("deadlock")}</interleave-player>`;
  await visit(page, sites, coursePage(`<div style="width: 860px">${player}</div><script src="${app.address}interleave.js"></script>`));
  const figure = await figureIn(page.locator("interleave-player"));
  await figure.button("Next step").click();
  await expectStep(figure, example("deadlock"), 7);
  await picture(page, "player");
});
