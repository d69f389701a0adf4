import { expect, test } from "./support/app.js";
import { isLazyPart, laterRelease } from "./support/release.js";

test.use({ serviceWorkers: "allow" });

const TEXT = "r1(A) w2(A) w1(A) c1 c2";

const storedReleases = (page) => page.evaluate(async () => (await caches.keys()).map((name) => name.split(" ").at(-1)));
const releaseOnShow = (page) => page.evaluate(() => window.release);

// Opens a site whose files can be changed, and waits until the app is stored.
async function firstVisit(app, sites) {
  const files = {};
  const site = await sites.start({ files });
  app.address = site.address;
  await app.open(TEXT);
  await app.page.waitForFunction(() => navigator.serviceWorker.controller);
  return { site, files };
}

async function expectClassifyToOpen(page) {
  await page.getByRole("navigation").getByText("Classify").click();
  await expect(page.getByText("Conflict-serializable").first()).toBeVisible();
}

// Asks for the worker's own file, as a browser does after each visit, and waits for what comes of it.
const update = (page) =>
  page.evaluate(async () => {
    const registration = await (await navigator.serviceWorker.ready).update();
    const worker = registration.installing ?? registration.waiting ?? registration.active;
    while (!["activated", "redundant"].includes(worker.state)) await new Promise((changed) => (worker.onstatechange = changed));
  });

test("after one visit every view opens with the site gone, and saves as one file", async ({ app, page, sites }) => {
  const { site } = await firstVisit(app, sites);
  site.close();
  await app.open(TEXT, 2);
  await expect(app.slider).toHaveValue("2");
  await expectClassifyToOpen(page);

  await app.button("Share").click();
  const saved = page.waitForEvent("download");
  await app.button("Save as one file").click();
  const file = test.info().outputPath("saved.html");
  await (await saved).saveAs(file);
  await page.goto(`file://${file}`);
  await expect(page.getByText("Conflict-serializable").first()).toBeVisible();
});

test("a new release shows at the next visit, and then is the only one stored", async ({ app, page, sites }) => {
  const { site, files } = await firstVisit(app, sites);
  Object.assign(files, laterRelease(2));
  await page.reload();
  await expect(app.scenario).toHaveValue(TEXT);
  expect(await releaseOnShow(page)).toBe(2);
  await update(page);
  await expect.poll(() => storedReleases(page)).toEqual([expect.stringMatching(/^2222/)]);

  site.close();
  await app.open(TEXT);
  expect(await releaseOnShow(page)).toBe(2);
  await expectClassifyToOpen(page);
});

test("a tab that still runs the release before can fetch its other views", async ({ app, page, context, sites }) => {
  const { site, files } = await firstVisit(app, sites);
  Object.assign(files, laterRelease(2));
  const newer = await context.newPage();
  await newer.goto(site.address);
  await update(newer);
  expect(await storedReleases(newer)).toHaveLength(2);
  expect(await releaseOnShow(page)).toBeUndefined();
  await expectClassifyToOpen(page);
});

test("a release that is only half uploaded leaves the stored one whole", async ({ app, page, sites }) => {
  const { site, files } = await firstVisit(app, sites);
  const before = await storedReleases(page);
  Object.assign(files, Object.fromEntries(Object.entries(laterRelease(2)).map(([name, body]) => [name, isLazyPart(name) ? null : body])));
  await update(page);
  expect(await storedReleases(page)).toEqual(before);

  site.close();
  await app.open(TEXT);
  expect(await releaseOnShow(page)).toBeUndefined();
  await expectClassifyToOpen(page);
});

test("the course's own files in the same folder are not stored", async ({ app, page, sites }) => {
  const { files } = await firstVisit(app, sites);
  for (const week of ["one", "two"]) {
    files["notes.html"] = week;
    expect(await page.evaluate(async () => (await fetch("notes.html")).text())).toBe(week);
  }
});
