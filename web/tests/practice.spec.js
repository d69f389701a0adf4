// The answers here are worked out from the schedules, which the seeds fix for ever. So these tests also show that
// WebAssembly generates the same exercises as the engine's own tests pin.

import { expect, test } from "./support/app.js";
import { findings } from "./support/axe.js";
import { coursePage, figureIn, STRICT, visit } from "./support/hosts.js";
import { proofOf } from "./support/report.js";

const KEY = "interleave.practice.v1";

const open = (app, parts, text = "") => app.open(text, 0, `&view=practice&${parts}`);
const button = (app, name) => app.page.getByRole("button", { name, exact: true });
const row = (app, name) => app.region("Timeline").getByRole("button", { name });
const schedule = (app) => app.region("Timeline").locator(".op").allInnerTexts();
const expectSolved = (app, words = "Solved, with no help.") => expect(app.page.getByText(words, { exact: true })).toBeVisible();
const stored = (page) => page.evaluate((key) => localStorage.getItem(key), KEY);

async function drag(page, from, to) {
  const end = await to.boundingBox();
  await from.hover();
  await page.mouse.down();
  await page.mouse.move(end.x + end.width / 2, end.y + end.height / 2, { steps: 6 });
  await page.mouse.up();
}

async function reach(page, target, key = "Tab") {
  await target.waitFor();
  for (let presses = 0; !(await target.evaluate((element) => element.matches(":focus"))); presses++) {
    expect(presses, "keys to reach it").toBeLessThan(70);
    await page.keyboard.press(key);
  }
}

// Two ways to do everything.
const HANDS = {
  mouse: (app, page = app.page) => ({
    use: (name) => button(app, name).click(),
    fill: (name, text) => page.getByRole("textbox", { name }).fill(text),
    pick: (name) => row(app, name).click(),
    join: (from, to) => drag(page, ...[from, to].map((name) => page.getByRole("img", { name, exact: true }))),
    raise: async (name, rows) => {
      const number = Number((await row(app, name).getAttribute("aria-label")).split("row ")[1]);
      await drag(page, row(app, name), row(app, new RegExp(`row ${number - rows}$`)));
    },
  }),
  keyboard: (app, page = app.page) => {
    const use = (name) => reach(page, button(app, name)).then(() => app.press("Enter"));
    const point = async (name) => {
      await reach(page, app.region("Timeline").locator("button[tabindex='0']"), "Shift+Tab");
      await app.press("ArrowUp", 12);
      await reach(page, row(app, name), "ArrowDown");
    };
    return {
      use,
      fill: (name, text) => reach(page, page.getByRole("textbox", { name })).then(() => page.keyboard.type(text)),
      pick: (name) => point(name).then(() => app.press("Enter")),
      join: (from, to) => use(`${from} to ${to}`),
      raise: (name, rows) => point(name).then(() => app.press("Alt+ArrowUp", rows)),
    };
  },
};

for (const [how, handsOf] of Object.entries(HANDS)) {
  test(`be the scheduler, by ${how}`, async ({ app }) => {
    const hands = handsOf(app);
    // w1(A) r2(A) w2(B) w2(A) w1(B), with TS 10 and 20
    await open(app, "topic=timestamps&seed=1");
    for (const [item, rt, wt] of [["A", 0, 10], ["A", 20, 10], ["B", 0, 20], ["A", 20, 20]]) {
      await hands.use("Grant");
      await hands.fill(`RT(${item})`, String(rt));
      await hands.fill(`WT(${item})`, String(wt));
      await (how === "mouse" ? hands.use("Check") : app.press("Enter"));
    }
    await hands.use("Abort");
    await expectSolved(app);
    await expect(button(app, "Next exercise")).toBeFocused();

    // w1(A) r2(A) r1(B) r2(B) w1(B)
    await open(app, "topic=versions&seed=1");
    for (const answer of ["Grant", "Grant", "T1’s version 10", "Grant", "Grant", "Abort"]) await hands.use(answer);
    await expectSolved(app);
  });

  test(`draw the graph and give a cycle, by ${how}`, async ({ app }) => {
    const hands = handsOf(app);
    // r1(A) r2(B) w3(A) r2(A) w1(B)
    await open(app, "topic=graph&seed=1");
    for (const [from, to] of [["T1", "T3"], ["T2", "T1"], ["T3", "T2"]]) await hands.join(from, to);
    await app.expectEdges("Conflict graph", ["T1 to T3", "T2 to T1", "T3 to T2"]);
    for (const name of ["Check", "T2", "T1", "T3", "It is a cycle"]) await hands.use(name);
    await expect(app.narration).toContainText("is a cycle");
    await expectSolved(app);
  });

  test(`classify, and point at the proof, by ${how}`, async ({ app }) => {
    const hands = handsOf(app);
    // Is w1(A) r2(A) r2(B) c2 r1(B) c1 recoverable?
    await open(app, "topic=recovery&seed=1");
    await hands.use("No");
    for (const name of ["write(A) by T1", "read(A) by T2", "commit by T2"]) await hands.pick(name);
    await hands.use("Check");
    await expect(app.narration).toContainText("r2(A) reads from w1(A), and c1 comes only after c2.");
    await expectSolved(app);
  });

  test(`place the locks, by ${how}`, async ({ app }) => {
    const hands = handsOf(app);
    // w1(A) r1(B) r1(C) xl2(B) w2(B) c2 c1, to be made strict
    await open(app, "topic=place-locks&seed=1");
    for (const line of ["x-lock(A)", "s-lock(B)", "x-lock(C)"]) await hands.use(line);
    await hands.pick("x-lock(B) by T2");
    await hands.use("unlock(B)");
    await hands.raise("unlock(B) by T1", 1);
    await expect.poll(async () => (await schedule(app)).slice(3, 7)).toEqual(["write(A)", "read(B)", "unlock(B)", "read(C)"]);
    await hands.use("Check");
    await expectSolved(app);
  });

  test(`make a deadlock happen, by ${how}`, async ({ app }) => {
    const hands = handsOf(app);
    // w1(A) r1(B) c1 w2(B) w2(A) c2
    await open(app, "topic=reorder&seed=1&exercise=5");
    await hands.raise("write(A) by T2", 2);
    await expect.poll(() => schedule(app)).toEqual(["write(A)", "write(B)", "write(A)", "read(B)", "commit", "commit"]);
    await hands.use("Check");
    await app.expectEdges("Waits-for graph", ["T1 to T2", "T2 to T1"]);
    await expectSolved(app);
  });
}

test("a wrong answer gets feedback, then a hint, then the worked solution, and the way back loses nothing", async ({ app, page }) => {
  await open(app, "topic=locking&seed=1", "r7(Mine)");
  for (const answer of ["Grant", "Grant", "Grant"]) await button(app, answer).click();
  await expect(app.narration).toContainText("T1 cannot just write A: it needs A in mode X, and T2 holds it in mode S.");
  await expect(app.button("Worked solution")).toHaveCount(0);
  await button(app, "Abort").click();
  await expect(app.narration).toContainText("no reason to abort");
  await expect(page.getByText("Hint:")).toBeVisible();

  await app.button("Worked solution").click();
  await expect(app.narration).toContainText("T1 must wait for A");
  await app.press("ArrowLeft");
  await expect(app.narration).toContainText("T2 reads A");
  await app.press("Enter");
  await expect(button(app, "Grant (tried)")).toBeFocused();
  for (const answer of ["Wait", "Grant", "Grant"]) await button(app, answer).click();
  await expectSolved(app, "Solved.");
  expect(await stored(page)).toBe("locking 1 0 0");
  await button(app, "Run").click();
  await expect(app.scenario).toHaveValue("r7(Mine)");
});

test("a worked proof opens in Classify, and the Practice tab leads back to the exercise", async ({ app }) => {
  await open(app, "topic=recovery&seed=1&exercise=2");
  for (const name of ["Hint", "Worked solution", "Open in Classify"]) await button(app, name).click();
  const text = "w1(A) w2(A) w2(B) c2 r1(B) c1";
  await expect(app.scenario).toHaveValue(text);
  await expect(app.narration).toContainText(proofOf(text, "cascadeless").at(-1));
  await button(app, "Practice").click();
  await expect(app.region("Classify")).toContainText("Is this schedule cascadeless?");
});

test("two scenarios that differ only in the answer look and sound the same", async ({ app, page }) => {
  const seen = [];
  for (const protocol of ["timestamp", "strict-timestamp"]) {
    await open(app, "topic=own&embed=1", `protocol: ${protocol}\nw1(A) r2(A) c1 c2`);
    await button(app, "Grant").click();
    await page.getByRole("textbox", { name: "RT(A)" }).fill("0");
    await page.getByRole("textbox", { name: "WT(A)" }).fill("1");
    await app.press("Enter");
    await expect(page.locator("[data-asked]")).toHaveText("read(A)");
    const titles = await page.locator("main [title]:visible").evaluateAll((all) => all.map((one) => one.title));
    seen.push((await page.getByRole("main").ariaSnapshot()).replace(/Timestamp ordering|Strict timestamps/, "") + titles);
  }
  expect(seen[1]).toBe(seen[0]);
});

test("the student's own scenario can be scheduled, and edited meanwhile", async ({ app, page }) => {
  await open(app, "topic=own", "protocol: snapshot\nrestart: never\nw1(Konto) w2(Konto) c1 c2");
  for (const answer of ["Grant", "Grant", "Grant", "Abort"]) await button(app, answer).click();
  await expectSolved(app);
  await app.scenario.fill("c1");
  await expect(page.getByText("nothing for a scheduler to decide")).toBeVisible();
  await expect(app.scenario).toBeFocused();
  await app.scenario.fill("r5(X)");
  await expect(app.region("Be the scheduler")).toContainText("T5 asks to read X.");
});

test("weak topics come up more often, and the link gives someone else the same set", async ({ app, page }) => {
  await open(app, "seed=1");
  const mastered = "locking deadlock timestamps versions isolation serializability recovery place-locks reorder".split(" ");
  await page.evaluate((entry) => localStorage.setItem(...entry), [KEY, `graph 8 0 00000000\n${mastered.map((topic) => `${topic} 8 8 11111111`).join("\n")}`]);
  await open(app, "");
  await expect(page).toHaveURL(/seed=\d+/);
  const names = () => page.getByRole("group", { name: "Exercises" }).getByRole("button").evaluateAll((all) => all.map((one) => one.title));
  const [link, mine, first] = [page.url(), await names(), await schedule(app)];
  expect(mine.filter((name) => name.includes("Conflict graphs")).length).toBeGreaterThan(2);

  await page.evaluate(() => localStorage.clear());
  await page.goto("about:blank");
  await page.goto(link);
  await expect.poll(names).toEqual(mine);
  expect(await schedule(app)).toEqual(first);
});

test("two tabs add to the same progress, and leave alone what they cannot read", async ({ app, page, context }) => {
  await open(app, "topic=graph&seed=1");
  await page.evaluate((key) => [[key, "graph ?\nphantoms 2 1 01"], ["interleave.practice.v2", "later"]].forEach((entry) => localStorage.setItem(...entry)), KEY);
  const other = await context.newPage();
  await other.goto(`${app.address}#view=practice&topic=recovery&seed=1`);
  await button(app, "Check").click();
  await button(app, "Progress").click();
  await other.getByRole("button", { name: "Yes" }).click();
  await expect(page.getByRole("row", { name: "Recoverability" })).toContainText("0 of 1");
  expect(await stored(page)).toBe("recovery 1 0 0\ngraph 1 0 0\nphantoms 2 1 01");
  expect(await page.evaluate(() => localStorage.getItem("interleave.practice.v2"))).toBe("later");
  await button(app, "Forget it all").click();
  await expect(page.getByRole("row", { name: "Recoverability" })).toContainText("not tried");
});

test("where storage throws, progress still adds up", async ({ app, page }) => {
  await page.addInitScript(() => (Storage.prototype.setItem = () => { throw new Error("full"); }));
  await open(app, "topic=graph&seed=1");
  for (const name of ["Check", "Next exercise", "Check", "Progress"]) await button(app, name).click();
  await expect(page.getByRole("row", { name: "Conflict graphs" })).toContainText("0 of 2");
});

test("a damaged link says what is wrong, as text", async ({ app, page }) => {
  await open(app, "topic=%3Cb%3Egraph&seed=1");
  await expect(page.getByRole("alert")).toContainText("There is no topic “<b>graph”.");
  await open(app, "seed=1&exercise=11");
  await expect(page.getByRole("alert")).toContainText("from 1 to 10");
  await button(app, "Start a new set").click();
  await expect(app.region("Timeline")).toBeVisible();
});

test("an exercise can be done in a sandboxed frame, under a strict policy", async ({ app, page, sites }) => {
  const site = await sites.start({ headers: STRICT });
  const link = `${site.address}#view=practice&topic=serializability&seed=1&exercise=2&count=2&embed=1`;
  await visit(page, sites, coursePage(`<iframe title="Exercise" src="${link}" width="1000" height="600" sandbox="allow-scripts"></iframe>`));
  const figure = await figureIn(page.frameLocator("iframe"));
  await expect(figure.button("New set")).toHaveCount(0);
  // w1(A) r2(A) r2(B) r1(B) w2(B)
  for (const name of ["Yes", "T1", "T2", "Check", "Worked solution", "Back to the exercise"]) await button(figure, name).click();
  await expectSolved(figure);
  await expect(app.button("Next")).toHaveCount(0);
});

test("a set prints with its answer key on pages of its own", async ({ app, page }) => {
  await open(app, "topic=graph&seed=1&count=1");
  await button(app, "Worksheet").click();
  await expect(app.region("Answer key")).toContainText("T2 → T1, from r2(B) and w1(B).");
  await expect(app.region("Worksheet")).not.toContainText("→");
  expect((await page.pdf()).toString("latin1").match(/\/Type \/Page\b/g)).toHaveLength(2);
  await page.emulateMedia({ media: "print" });
  await expect(page.getByRole("button")).toHaveCount(0);
});

for (const [colorScheme, width, height] of [["light", 1366, 768], ["dark", 360, 740]]) {
  test(`each kind fits ${width} pixels, and axe finds nothing in the ${colorScheme} theme`, async ({ app, page }) => {
    await page.setViewportSize({ width, height });
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    const moments = [["locking", "Skip", "Hint"], ["graph", "T1 to T2", "Check"], ["recovery", "Yes", "Progress"], ["place-locks", "Check"], ["reorder", "Hint", "Worked solution"], ["", "Worksheet"]];
    for (const [topic, ...names] of moments) {
      await open(app, `topic=${topic}&level=hard&seed=1&count=3`);
      for (const name of names) await button(app, name).click();
      expect.soft(await findings(page), topic).toEqual([]);
      const { right, bottom } = await page.getByRole("main").evaluate((main) => ({ right: main.scrollWidth, bottom: main.getBoundingClientRect().bottom }));
      expect(right <= width && (width < 980 || bottom <= height), topic).toBe(true);
    }
  });
}
