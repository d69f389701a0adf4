// Every test fails on a request to another origin. This one goes through the whole app, and hears its workers too.

import { expect, test } from "./support/app.js";
import { VIEWS } from "./walk/walker.js";

test.use({ serviceWorkers: "allow" });

test("no view or dialog asks another origin for anything, even for a text that names one", async ({ app, page, context, sites }) => {
  const other = await sites.start();
  const asked = [];
  context.on("request", (request) => asked.push(request.url()));
  await app.open(`title: <img src="${other.address}a.png">\ntext: ![b](${other.address}b.png)\nr1(A) w2(A) c1 c2`, 2);
  for (const name of VIEWS) {
    const tab = page.getByRole("navigation", { name: "Views" }).getByRole("button", { name, exact: true });
    await tab.click();
    await expect(tab).toHaveAttribute("aria-current", "page");
  }
  await expect(app.region("Lesson")).toContainText("a.png");
  await app.button("Share").click();
  await app.saved(() => app.button("Save as one file").click());
  await app.button("Embed in a page").click();
  await expect(page.getByRole("group", { name: "Preview" })).toContainText("a.png");
  await app.press("Escape");
  await app.button("Export").click();
  await expect(page.getByRole("dialog")).toBeVisible();

  expect(asked.some((url) => url.includes(".wasm"))).toBe(true);
  expect(asked.filter((url) => !url.startsWith(app.address) && !/^(blob|data):/.test(url))).toEqual([]);
});
