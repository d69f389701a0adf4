import { expect, test } from "./support/app.js";
import { expectStep } from "./support/report.js";

const SERIAL = "r1(A) w1(B) r2(B) w2(A) c1 c2";
const LONG = `w2(B) ${Array.from({ length: 120 }, (_, index) => `r1(X${index})`).join(" ")}`;

async function centre(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

async function carry(page, from, toY) {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(from.x, toY, { steps: 8 });
}

test("the panels follow a drag at once, and the whole drag is one undo", async ({ app, page }) => {
  await app.open(SERIAL, 7);
  await expect(app.region("Conflict graph").locator(".edge")).toHaveCount(1);
  await carry(page, await centre(app.operation("write(B)")), (await centre(app.operation("write(A)"))).y);
  await expect(app.scenario).toHaveValue("r1(A) r2(B) w2(A) w1(B) c1 c2");
  await expect(app.region("Conflict graph").locator(".edge")).toHaveCount(2);
  await page.mouse.up();
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await app.press("Control+z");
  await expect(app.scenario).toHaveValue(SERIAL);
  await expect(app.button("Undo")).toBeDisabled();
});

test("a drag pushes its own transaction along, and Escape takes it back", async ({ app, page }) => {
  await app.open(SERIAL);
  await carry(page, await centre(app.operation("write(A)")), (await centre(app.operation("read(A)"))).y);
  await expect(app.scenario).toHaveValue("r2(B) w2(A) r1(A) w1(B) c1 c2");
  await app.press("Escape");
  await page.mouse.up();
  await expect(app.scenario).toHaveValue(SERIAL);
  await expect(app.button("Undo")).toBeDisabled();
});

test("a drag to the edge scrolls on to rows that were out of view", async ({ app, page }) => {
  await app.open(LONG);
  const { y, height } = await app.region("Timeline").boundingBox();
  await carry(page, await centre(app.operation("write(B)")), y + height - 10);
  await expect(app.scenario).toHaveValue(/r1\(X29\) .*w2\(B\)/, { timeout: 30_000 });
  await page.mouse.up();
  await expect(app.operation("write(B)")).toBeInViewport();
});

test.describe("by touch", () => {
  test.use({ hasTouch: true, viewport: { width: 390, height: 844 } });

  async function finger(page) {
    const session = await page.context().newCDPSession(page);
    const touch = (type, ...touchPoints) => session.send("Input.dispatchTouchEvent", { type, touchPoints });
    const slide = async ({ x, y }, toY) => {
      for (let part = 1; part <= 8; part++) await touch("touchMove", { x, y: y + ((toY - y) * part) / 8 });
      await touch("touchEnd");
    };
    return { touch, slide };
  }

  test("a finger that rests on an operation drags it", async ({ app, page }) => {
    await app.open(LONG, 3);
    const [{ touch, slide }, from, to] = [await finger(page), await centre(app.operation("(X4)")), await centre(app.operation("(B)"))];
    await touch("touchStart", from);
    await expect(page.locator(".ghost")).toBeVisible();
    await slide(from, to.y);
    await expect(app.scenario).toHaveValue(/r1\(X4\) w2\(B\) r1\(X5\)/);
    await expect(page.locator(".ghost")).toBeHidden();
  });

  test("a swipe over an operation scrolls, and a tap edits", async ({ app, page }) => {
    await app.open(LONG);
    await app.operation("(X1)").tap();
    await page.getByRole("button", { name: "Close" }).tap();
    const [{ touch, slide }, from] = [await finger(page), await centre(app.operation("(X7)"))];
    await Promise.all([touch("touchStart", from), touch("touchMove", { x: from.x, y: from.y - 20 })]);
    await slide({ x: from.x, y: from.y - 20 }, from.y - 200);
    await expect.poll(() => page.locator(".timeline-scroller").evaluate((box) => box.scrollTop)).toBeGreaterThan(100);
    await expect(app.scenario).toHaveValue(LONG);
  });
});

test("keys choose, move and remove an operation, and the focus follows it", async ({ app, page }) => {
  await app.open("T1: read(A); write(B)\nT2: read(B); write(A)\norder: 1 1 2 2", 2);
  await page.locator(".timeline-scroller").focus();
  await app.press("Tab", 3);
  await expect(app.operation("write(B)")).toBeFocused();
  await app.press("Alt+ArrowDown", 3);
  await expect(app.scenario).toHaveValue(/order: 1 2 2 1$/);
  await expect(app.operation("write(B)")).toBeFocused();
  await expect(page.getByText("write(B) of T1 is operation 4 of 4.")).toBeAttached();
  await app.press("ArrowUp");
  await app.press("Delete");
  await expect(app.scenario).toHaveValue("T1: read(A); write(B)\nT2: read(B)\norder: 1 2 1");
  await expect(app.operation("read(B)")).toBeFocused();
  await app.press("Enter");
  await expect(page.getByRole("dialog", { name: /read\(B\) of T ?2/ }).getByRole("combobox", { name: "Operation" })).toBeFocused();
  await app.button("Earlier").press("Enter");
  await expect(app.scenario).toHaveValue(/order: 2 1 1$/);
  await app.press("Escape");
  await expect(app.operation("read(B)")).toBeFocused();
});

test("operations and transactions are added, changed and removed with no syntax", async ({ app, page }) => {
  const form = page.getByRole("dialog");
  const deed = (name) => form.getByRole("button", { name, exact: true }).click();
  await app.open("r1(A) c1 # mine");
  await page.getByRole("button", { name: "Add", exact: true }).click();
  await form.getByLabel("Transaction").selectOption("T2 (new)");
  await form.getByLabel("Item").fill("B");
  await deed("Add");
  await expect(app.scenario).toHaveValue("r1(A) c1 r2(B) # mine");

  await app.operation("read(B)").click();
  await deed("Earlier");
  await expect(app.scenario).toHaveValue("r1(A) r2(B) c1 # mine");
  await form.getByRole("combobox", { name: "Operation" }).selectOption("write");
  await form.getByLabel("Value").fill("5");
  await app.press("Enter");
  await expect(app.scenario).toHaveValue("r1(A) w2(B=5) c1 # mine");

  await app.operation("write(B)").click();
  await deed("Add after");
  await expect(form.getByRole("combobox", { name: "Operation" })).toHaveValue("read");
  await form.getByRole("combobox", { name: "Operation" }).selectOption("abort");
  await deed("Add");
  await expect(app.scenario).toHaveValue("r1(A) w2(B=5) a2 c1 # mine");

  await app.operation("commit").click();
  await deed("Remove");
  await app.operation("abort").click();
  await deed("Remove all of T2");
  await expect(app.scenario).toHaveValue("r1(A) # mine");
});

test("the form says why it cannot make a change", async ({ app, page }) => {
  await app.open("r1(A) c1");
  await app.operation("read(A)").click();
  await page.getByLabel("Item").fill("A) w2(B");
  await app.press("Enter");
  await expect(page.getByRole("alert")).toContainText("An item’s name starts with a letter");
  await expect(app.scenario).toHaveValue("r1(A) c1");
});

test("driving forks the run, and the text records it", async ({ app, page }) => {
  await app.open("protocol: rigorous-2pl\nw1(A) r2(A) w1(B) c1 c2 w3(B)", 3);
  await app.button("What if…").click();
  await expect(page.locator(".what-if-menu li")).toHaveText([/write\(B\).*Abort/, "T2 is waiting.", /write\(B\)$/]);
  await app.button("T3 write(B)").click();
  await expect(app.scenario).toHaveValue(/w1\(A\) r2\(A\) w3\(B\) w1\(B\) c1 c2$/);
  await expect(app.slider).toHaveValue("4");

  await app.button("What if…").click();
  await expect(page.getByText("Who goes next, after step 5?")).toBeVisible();
  await app.button("Abort T1").click();
  await expect(app.scenario).toHaveValue(/w3\(B\) a1 c2\n# T1 was aborted before: write\(B\); commit$/);
  await expect(app.timelineRow(6)).toHaveAttribute("aria-current", "step");
  await expect(app.timelineRow(6)).toContainText("abort");

  await app.press("Control+z", 2);
  await expect(app.scenario).toHaveValue(/w1\(B\) c1 c2 w3\(B\)$/);
  await expect(app.slider).toHaveValue("3");
});

test("the Classify view's schedule is dragged and edited in the same way", async ({ app, page }) => {
  await app.open(SERIAL, 99, "&view=classify");
  const [write, other] = [page.locator("[data-op='0 1']"), page.locator("[data-op='1 1']")];
  await carry(page, await centre(write), (await centre(other)).y);
  await page.mouse.up();
  await expect(app.scenario).toHaveValue("r1(A) r2(B) w2(A) w1(B) c1 c2");
  await app.press("Alt+ArrowUp");
  await expect(app.scenario).toHaveValue("r1(A) r2(B) w1(B) w2(A) c1 c2");
  await other.click();
  await page.getByRole("dialog").getByRole("button", { name: "Remove", exact: true }).click();
  await expect(app.scenario).toHaveValue("r1(A) r2(B) w1(B) c1 c2");
});

test("the form shuts when another text takes its transaction away", async ({ app, page }) => {
  await app.open("r1(A) r2(A) r3(A)");
  await page.locator('[data-op="2 0"]').click();
  await expect(page.locator(".op-form")).toBeVisible();
  await page.goto(`${app.address}#s=w1(B)&step=1`);
  await expect(page.locator(".op-form")).toHaveCount(0);
  await expectStep(app, "w1(B)", 1);
});
