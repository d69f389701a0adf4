import { expect, test } from "./support/app.js";
import { coursePage, figureIn, visit } from "./support/hosts.js";
import { expectStep } from "./support/report.js";

// Yew panics when the browser refuses it an element.
const refuseNextElement = (page) =>
  page.evaluate(() => {
    const clone = Node.prototype.cloneNode;
    Node.prototype.cloneNode = () => {
      Node.prototype.cloneNode = clone;
      throw new Error("refused");
    };
  });

async function crash(app, complaints) {
  await refuseNextElement(app.page);
  // Unless a view that is still drawing has met the refusal already.
  await app.page.evaluate(() => document.querySelector(".examples > button")?.click());
  await expect(app.page.getByRole("heading", { name: "Interleave has stopped" })).toBeVisible();
  expect(complaints.join()).toContain("panicked");
}

test("a download that fails is said plainly, and can be tried again", async ({ app, page, complaints }) => {
  await page.route(/\.wasm/, (route) => route.abort());
  await page.goto(`${app.address}#s=r1(Q)&step=1`);
  await expect(page.getByRole("alert")).toContainText("did not arrive");
  await page.unrouteAll();
  await app.button("Try again").click();
  await expectStep(app, "r1(Q)", 1, { timeout: 30_000 });
  expect(complaints.splice(0).filter((complaint) => !complaint.includes("ERR_FAILED"))).toEqual([]);
});

test("a browser without WebAssembly is told so, and shown the scenario", async ({ app, page }) => {
  await page.addInitScript(() => delete window.WebAssembly);
  await page.goto(`${app.address}#s=r1(Q)`);
  await expect(page.getByRole("alert")).toContainText("needs WebAssembly");
  await expect(app.scenario).toHaveValue("r1(Q)");
});

test("without WebAssembly, a visit with no link shows the newest draft", async ({ app, page }) => {
  await app.open();
  await app.scenario.fill("r1(mine)");
  await expect(page).toHaveURL(/mine/);
  await page.addInitScript(() => delete window.WebAssembly);
  await page.goto(app.address);
  await expect(page.getByRole("alert")).toContainText("needs WebAssembly");
  expect(await app.saved(() => app.button("Save as a file").click())).toBe("r1(mine)");
});

for (const view of ["Run", "Classify", "Compare", "Explore", "Practice", "Lessons"]) {
  test(`a panic in ${view} shows the latest text, and goes on with it`, async ({ app, page, complaints }) => {
    await app.open("r1(old)");
    await app.scenario.fill("r1(latest) w2(latest)");
    const tab = page.getByRole("button", { name: view, exact: true });
    await tab.click();
    await expect(tab).toHaveAttribute("aria-current", "page");
    await crash(app, complaints);
    await expect(app.scenario).toHaveValue("r1(latest) w2(latest)");
    await app.button("Go on with this text").click();
    await expect(app.operation("write(latest)")).toBeVisible({ timeout: 30_000 });
    complaints.length = 0;
  });
}

test("a panic before anything is drawn shows the draft that was to open", async ({ app, page, complaints }) => {
  await app.open();
  await app.scenario.fill("r1(mine)");
  await expect(page).toHaveURL(/mine/);
  await page.addInitScript(() => {
    Node.prototype.cloneNode = () => {
      throw new Error("refused");
    };
  });
  await page.goto(app.address);
  await expect(page.getByRole("heading", { name: "Interleave has stopped" })).toBeVisible();
  await expect(app.scenario).toHaveValue("r1(mine)");
  complaints.length = 0;
});

test("a panic in a lesson of the course leads back to that lesson", async ({ app, page, complaints }) => {
  await app.follow("#lesson=deadlock&step=2");
  await crash(app, complaints);
  await expect(page.getByRole("alert")).not.toContainText("Your text is below");
  await app.button("Start the lesson again").click();
  await expect(app.region("Timeline")).toBeVisible({ timeout: 30_000 });
  await expect(page).toHaveURL(/#lesson=deadlock$/);
  complaints.length = 0;
});

test("a panic keeps the text, offers a way on, and spares the other players", async ({ app, page, sites, complaints }) => {
  await visit(page, sites, coursePage(`${"<interleave-player edit>r1(A)</interleave-player>".repeat(2)}<script src="${app.address}interleave.js"></script>`));
  const [first, second] = [await figureIn(page.locator("interleave-player").first()), await figureIn(page.locator("interleave-player").last())];
  await refuseNextElement(page);
  await first.scenario.fill("r1(A) w2(B) w3(C)");
  await expect(page.getByRole("heading", { name: "Interleave has stopped" })).toHaveCount(1);
  await expect(first.scenario).toHaveValue("r1(A) w2(B) w3(C)");
  await second.button("Next step").click();
  await expect(second.slider).toHaveValue("1");
  await first.button("Go on with this text").click();
  await expect(first.region("Database")).toContainText("C");
  expect(complaints.splice(0).join()).toContain("panicked");
});
