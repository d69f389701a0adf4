import { example, expect, test } from "./support/app.js";
import { coursePage, figureIn, figureLink, panelNames, STRICT, visit } from "./support/hosts.js";
import { expectStep } from "./support/report.js";

const DEADLOCK = figureLink(example("deadlock"), "&step=6");
const frame = (address, attributes = "") => `<iframe title="Figure" src="${address}" width="1000" height="600" ${attributes}></iframe>`;

const HOSTS = [
  ["from another origin", "index.html", "", {}],
  ["in a sandbox, with no CORS headers", "index.html", 'sandbox="allow-scripts"', {}],
  ["under a strict Content-Security-Policy", "index.html", "", STRICT],
  ["in a sandbox, under that policy too", "", 'sandbox="allow-scripts"', STRICT],
  ["as the one file in a sandbox", "interleave.html", 'sandbox="allow-scripts"', {}],
];

for (const [how, file, attributes, headers] of HOSTS) {
  test(`a frame works ${how}`, async ({ app, page, sites }) => {
    const site = await sites.start({ headers });
    await visit(page, sites, coursePage(frame(site.address + file + DEADLOCK, attributes)));
    const figure = await figureIn(page.frameLocator("iframe"));
    await figure.button("Next step").click();
    await expectStep(figure, example("deadlock"), 7);
    await expect(figure.region("Timeline")).toHaveCSS("border-top-left-radius", "10px");
    await app.press("Home");
    await expect(figure.slider).toHaveValue("0");
  });
}

test("a frame takes no focus, scrolls nothing, stores nothing and adds no history", async ({ app, page, sites }) => {
  const frames = ["run&edit=1", "practice"].map((view) => frame(`${app.address}${DEADLOCK}&view=${view}`));
  await visit(page, sites, coursePage(`<input aria-label="Notes" autofocus><div style="height: 2000px"></div>${frames.join("")}`));
  const entries = await page.evaluate(() => history.length);
  for (const index of frames.keys()) await figureIn(page.frameLocator("iframe").nth(index));
  await expect(page.getByLabel("Notes")).toBeFocused();
  expect(await page.evaluate(() => scrollY)).toBe(0);

  const figure = await figureIn(page.frameLocator("iframe").first());
  await figure.scenario.fill("r1(Q) w2(Q)");
  await figure.button("Back").click();
  await page.evaluate(() => ["not JSON", { subject: "other" }].forEach((message) => frames[0].postMessage(message, "*")));
  await expect.poll(() => page.frames()[1].url()).toMatch(/#s=r1%28Q.*&edit=1&embed=1$/);
  expect(await page.evaluate(() => history.length)).toBe(entries);
  expect(await page.frames()[1].evaluate(() => localStorage.length)).toBe(0);
});

test("a frame asks for the height that shows all of it, and again when its width changes", async ({ app, page, sites }) => {
  const resize = `<script>addEventListener("message", ({ data }) => {
    const { subject, height } = JSON.parse(data);
    if (subject === "lti.frameResize") document.querySelector("iframe").height = height;
  })</script>`;
  await visit(page, sites, coursePage(`<iframe title="Figure" src="${app.address}${DEADLOCK}" width="400"></iframe>`, resize));
  await figureIn(page.frameLocator("iframe"));
  const spare = () => page.frames()[1].evaluate(() => innerHeight - Math.ceil(document.body.getBoundingClientRect().height));
  const height = async () => Number(await page.locator("iframe").getAttribute("height"));
  await expect.poll(height).toBeGreaterThan(900);
  await expect.poll(spare).toBe(0);
  await page.locator("iframe").evaluate((frame) => (frame.width = 1100));
  await expect.poll(height).toBeLessThan(900);
  await expect.poll(spare).toBe(0);
});

test("keys that have nothing to do are left to the browser", async ({ app, page }) => {
  const isTaken = (key) => page.evaluate((key) => !document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true, cancelable: true })), key);
  await app.open(example("deadlock"), 0, "&embed=1");
  expect([await isTaken("PageDown"), await isTaken("ArrowDown"), await isTaken("?")]).toEqual([true, false, false]);
  await app.open("r1(", 0, "&embed=1");
  expect([await isTaken("PageDown"), await isTaken(" "), await isTaken("End")]).toEqual([false, false, false]);
});

test("the link chooses the panels, the theme and whether readers may edit", async ({ app, page }) => {
  await app.open(example("deadlock"), 6, "&embed=1&panels=timeline,waits-for-graph&theme=dark&edit=1");
  expect(await panelNames(page)).toEqual(["Timeline", "Waits-for graph"]);
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(17, 21, 28)");
  await app.operation("read(A)").click();
  await page.getByRole("dialog").getByRole("button", { name: "Remove", exact: true }).click();
  await expect(app.scenario).not.toHaveValue(example("deadlock"));
  await expect(page).toHaveURL(/&panels=timeline,waits-for-graph&theme=dark&edit=1&embed=1$/);

  await app.open(example("mvcc"), 2, "&embed=1&panels=lock-table");
  expect(await panelNames(page)).toContain("Versions");
});

test("a figure opens in the whole app at its step", async ({ app, page }) => {
  await app.open(example("deadlock"), 6, "&embed=1&panels=timeline");
  await app.button("Next step").click();
  const [tab] = await Promise.all([page.context().waitForEvent("page"), page.getByRole("link", { name: "Open in Interleave" }).click()]);
  await expect(tab.getByRole("textbox", { name: "Scenario" })).toHaveValue(example("deadlock"), { timeout: 30_000 });
  await expect(tab.getByRole("slider", { name: "Step" })).toHaveValue("7");
});

test("where a sandbox allows no new tab, the figure gives the link", async ({ app, page, sites, complaints }) => {
  await visit(page, sites, coursePage(frame(app.address + DEADLOCK, 'sandbox="allow-scripts"')));
  const holder = page.frameLocator("iframe");
  const figure = await figureIn(holder);
  await holder.getByRole("link", { name: "Open in Interleave" }).click();
  await expect(holder.getByRole("textbox", { name: "Link" })).toHaveValue(/#s=.*&view=run&step=6$/);
  await figure.button("Copy link").click();
  await expect(holder.getByText("Copied.")).toBeVisible();
  expect(complaints.splice(0)).toEqual([expect.stringContaining("allow-popups")]);
});
