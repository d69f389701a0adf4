import { gzipSync } from "node:zlib";
import { unzipSync } from "fflate";
import { App, example, exampleNames, expect, test } from "./support/app.js";
import { built, builtNames, isLazyPart, withoutBuild } from "./support/release.js";

test.use({ serviceWorkers: "allow" });

const DEADLOCK = "protocol: strict-2pl\nr1(A) r2(B) w1(B) w2(A) c1 c2";
const withoutLazyPart = () => Object.fromEntries(builtNames().filter(isLazyPart).map((name) => [name, null]));
const forgetMissingFiles = (complaints) => complaints.splice(0, Infinity, ...complaints.filter((complaint) => !complaint.includes("404")));

test("the first view downloads at most 500 kB, gzipped", async ({ app, page }) => {
  const names = [];
  page.on("request", (request) => names.push(request.url().slice(app.address.length) || "index.html"));
  await app.open();
  await expect(app.region("Timeline")).toBeVisible();
  await page.waitForLoadState("networkidle");
  // A browser without tabs may not ask for the icon.
  const files = new Set([...names, ...builtNames().filter((name) => name.startsWith("favicon"))]);
  expect([...files].filter((name) => name.includes(".wasm"))).toHaveLength(1);
  expect([...files].reduce((sum, name) => sum + gzipSync(built(name)).length, 0)).toBeLessThanOrEqual(500_000);
});

test("every example can be typed and stepped through with the first part alone", async ({ app, page, sites, complaints }) => {
  app.address = (await sites.start({ files: withoutLazyPart() })).address;
  await app.open();
  for (const name of exampleNames) {
    await app.scenario.fill(example(name));
    await app.slider.focus();
    await app.press("End");
    await expect(app.slider).toHaveValue(String(await app.lastStep()));
    await expect(app.region("Timeline")).toBeVisible();
  }
  await expect(page.locator(".lazy-part-note")).toHaveCount(0);
  forgetMissingFiles(complaints);
});

test("a view whose code does not arrive says so, keeps the text, and opens at the next try", async ({ app, page, sites, complaints }) => {
  const files = withoutLazyPart();
  app.address = (await sites.start({ files })).address;
  await app.open(DEADLOCK, 2);
  const classify = page.getByRole("navigation").getByText("Classify");
  await classify.click();
  await expect(page.getByRole("alert")).toContainText("did not arrive");
  await expect(app.scenario).toHaveValue(DEADLOCK);
  await expect(app.slider).toHaveValue("2");

  for (const name in files) delete files[name];
  await classify.click();
  await expect(page).toHaveURL(/view=classify/);
  await expect(page.getByText("did not arrive")).toHaveCount(0);
  forgetMissingFiles(complaints);
});

test("a link to a view whose code does not arrive shows its text, and can be tried again", async ({ app, page, sites, complaints }) => {
  const files = withoutLazyPart();
  await page.goto(`${(await sites.start({ files })).address}#s=${encodeURIComponent(DEADLOCK)}&view=compare`);
  await expect(page.getByText("Interleave could not start")).toBeVisible();
  await expect(page.getByRole("textbox")).toHaveValue(DEADLOCK);

  for (const name in files) delete files[name];
  await app.button("Try again").click();
  await expect(app.scenario).toHaveValue(DEADLOCK);
  await expect(page.getByRole("table").first()).toContainText("Strict");
  forgetMissingFiles(complaints);
});

test("the zip unpacks to one folder that is the whole app", async ({ app, page, sites }) => {
  const entries = Object.entries(unzipSync(built("interleave.zip")));
  expect(entries.filter(([path]) => !/^interleave\/[^/]+$/.test(path))).toEqual([]);
  const unpacked = Object.fromEntries(entries.map(([path, bytes]) => [path.replace("interleave/", ""), Buffer.from(bytes)]));
  expect(Object.keys(unpacked)).toEqual(expect.arrayContaining(["LICENSE-MIT", "LICENSE-APACHE", "course.html", "interleave.html"]));

  const site = await sites.start({ files: { ...withoutBuild(), ...unpacked } });
  await new App(page, site.address).open(DEADLOCK, 0, "&view=classify");
  await expect(app.page.getByText("Conflict-serializable").first()).toBeVisible();
});
