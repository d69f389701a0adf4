import { writeFile } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import { AWKWARD_DEADLOCK, AWKWARD_WAIT, NOTE, QUESTION, TITLE, awkward, expect, test } from "./export/dialog.js";
import { difference, screenshot } from "./export/likeness.js";
import { example } from "./support/app.js";
import { findings } from "./support/axe.js";
import { printedReport, stepOf } from "./support/report.js";

// Letters that lie a pixel off stay below this, and a missing word or line does not.
const LIKE = 45;

const reads = (count) => `protocol: none\n${Array.from({ length: count }, (_, index) => `r${(index % 2) + 1}(A${index})`).join(" ")}`;
const pageCount = (pdf) => pdf.toString("latin1").match(/\/Type \/Page\b/g).length;

// What a strict XML parser finds in it.
const inspect = (page, svg) =>
  page.evaluate((text) => {
    const all = [...new DOMParser().parseFromString(text, "image/svg+xml").querySelectorAll("*")];
    const distinct = (names) => [...new Set(names)].sort();
    return {
      tags: distinct(all.map((element) => element.localName)),
      attributes: distinct(all.flatMap((element) => element.getAttributeNames())),
      lines: all.filter((element) => element.localName === "text").map((line) => line.textContent),
      background: all.find((element) => element.localName === "path").getAttribute("fill"),
    };
  }, svg);

for (const [name, step, rest] of [["deadlock", 9], ["intention-locks", 9], ["mvcc", 8], ["conflict-cycle", 99, "&view=classify"]]) {
  test(`each picture of ${name} looks as its panel does, in SVG and in PNG`, async ({ app, exporter, context }) => {
    await exporter.open(example(name), step, rest);
    const files = [];
    for (const title of await exporter.panels()) files.push([title, await exporter.save(title, "SVG"), await exporter.save("PNG")]);
    await exporter.button("Close").click();
    await app.page.mouse.move(0, 0);

    const blank = await context.newPage();
    expect(files.length).toBeGreaterThan(3);
    for (const [title, svg, png] of files) {
      const shot = await screenshot(app.region(title));
      for (const [file, type] of [[svg, "image/svg+xml"], [png, "image/png"]]) {
        const worst = await difference(blank, shot, file.bytes, type);
        expect.soft(worst.level, `${file.name} at ${worst.left}, ${worst.top}`).toBeLessThan(LIKE);
      }
    }
  });
}

test("the comparison tells one step's picture from the next's", async ({ app, exporter, context }) => {
  await exporter.open(example("deadlock"), 6);
  const svg = await exporter.save("Waits-for graph");
  await app.open(example("deadlock"), 7);
  const shot = await screenshot(app.region("Waits-for graph"));
  expect((await difference(await context.newPage(), shot, svg.bytes, "image/svg+xml")).level).toBeGreaterThan(LIKE);
});

test("an SVG is only paths and text, and a lesson's markup is text in it", async ({ exporter, page }) => {
  await exporter.open(awkward(), AWKWARD_WAIT);
  const svg = await exporter.save("Whole view");
  const { tags, attributes, lines } = await inspect(page, svg.text);
  expect(svg.name).toBe(`whole-view-step-${AWKWARD_WAIT}.svg`);
  expect(tags).toEqual(["path", "svg", "text", "title", "tspan"]);
  expect(attributes.filter((name) => /style$|class|href|^on|^id$/.test(name) && name !== "font-style")).toEqual([]);
  expect(svg.text).not.toMatch(/var\(|url\(|currentcolor|light-dark/i);
  expect(lines).toEqual(expect.arrayContaining([TITLE, NOTE, "Größe_1"]));
});

test("a picture is light in the dark theme unless it is asked to be dark, and the page is left as it was", async ({ app, exporter, page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await exporter.open(example("deadlock"), 7);
  const light = await exporter.save("Timeline");
  expect((await inspect(page, light.text)).background).toBe("#ffffff");
  expect(light.text).toContain('fill="#0b66b3"');
  expect(light.text).not.toContain("#e8ebf1");
  expect((await inspect(page, (await exporter.save("Dark")).text)).background).toBe("#1a202a");

  await app.press("Escape");
  await expect(app.button("Export")).toBeFocused();
  const after = await app.region("Timeline").innerHTML();
  await app.open(example("deadlock"), 7);
  await expect(page.locator(".timeline-sheet")).toBeVisible();
  expect(after.match(/<\w+|data-export|min-height/g)).toEqual((await app.region("Timeline").innerHTML()).match(/<\w+/g));
});

test("a timeline that scrolls is pictured whole, and one too long for that says so", async ({ app, exporter, page }) => {
  await exporter.open(reads(120), 999);
  const { lines } = await inspect(page, (await exporter.save("Timeline")).text);
  expect(lines.filter((line) => line.startsWith("read("))).toHaveLength(120);
  expect(lines.join()).not.toContain("Cut short");
  await app.press("Escape");
  await expect(app.timelineRow(122)).toBeInViewport();

  await exporter.open(reads(700), 999);
  await expect(exporter.status).toContainText("too large for one picture");
  expect((await exporter.save()).text).toContain("Cut short");
  expect((await exporter.save("CSV")).text.match(/read\(/g)).toHaveLength(700);
});

test("the step can be chosen in the dialog, and the graphs follow it", async ({ exporter }) => {
  await exporter.open(awkward(), AWKWARD_WAIT);
  expect((await exporter.save("Waits-for graph", "DOT")).text.match(/T\d -> T\d/g)).toEqual(["T1 -> T2"]);
  await exporter.dialog.getByRole("slider", { name: "At step" }).press("ArrowRight");
  const dot = await exporter.save();
  expect(dot.name).toBe(`waits-for-graph-step-${AWKWARD_DEADLOCK}.dot`);
  expect(dot.text).toContain('T2 -> T1 [label="Größe_1", color=');
  expect((await exporter.save("TikZ")).text).toContain("\\draw[->, at fault] (T2) to[bend left=30] node[items] {Größe\\_1} (T1);");

  await exporter.open(example("snapshot"), 999);
  expect((await exporter.save("Dependency graph", "DOT")).text).toMatch(/T1 -> T2 \[label="rw\(\w+\)".*style=dashed/);
  await exporter.open(example("conflict-cycle"), 999, "&view=classify");
  expect((await exporter.save("Conflict graph", "DOT")).text.match(/T\d -> T\d/g)).toEqual(["T1 -> T2", "T2 -> T3", "T3 -> T1"]);
});

test("a lesson's markup, quotes and formulas are text in the timeline's tables", async ({ exporter }) => {
  await exporter.open(awkward(), AWKWARD_WAIT);
  const csv = await exporter.save("CSV");
  expect(csv.text.startsWith("\ufeffStep,T1,T2,Note\r\n")).toBe(true);
  for (const cell of [TITLE, `'${QUESTION}`, `'${NOTE}`]) expect(csv.text).toContain(`,"${cell.replaceAll('"', '""')}"\r\n`);

  const markdown = await exporter.save("Markdown", "Stop at a step", "Explain each step");
  expect(markdown.name).toBe(`timeline-step-${AWKWARD_WAIT}.md`);
  expect(markdown.text.replace(/\\./g, "")).not.toMatch(/[<>*`]/);
  expect(markdown.text.replace(/\\(.)/g, "$1").trimEnd().split("\n").at(-1)).toContain(`${stepOf(awkward(), AWKWARD_WAIT).sentence} | ${NOTE} |`);

  const latex = (await exporter.save("LaTeX")).text;
  expect(latex.match(/\\end\{longtable\}|\\input/g)).toEqual(["\\end{longtable}"]);
  await expect(exporter.preview).toContainText("\\textless{}b\\textgreater{}");
});

test("the report has the bytes that the report program prints, with errors too", async ({ exporter }) => {
  for (const text of [awkward(), "init: A = 1\nw1(A=A/0) c1", 'r1(A) <b>"w2(</b>']) {
    await exporter.open(text);
    expect((await exporter.save("Report")).text).toBe(printedReport(text));
  }
  await expect(exporter.dialog.getByRole("radiogroup", { name: "What to export" }).getByRole("radio")).toHaveCount(1);
});

test("slides print one step to a page, with the lesson's words, and are saved as a file that stands alone", async ({ app, exporter, page, context }, info) => {
  const lesson = [`title: ${TITLE}`, "protocol: strict-2pl", "w1(A) r2(A)", `at T2 waits: ${NOTE}`].join("\n");
  await exporter.open(lesson);
  const [file, steps] = [await exporter.save("Slides"), await app.lastStep()];
  expect(pageCount(await page.pdf({ preferCSSPageSize: true }))).toBe(steps + 1);
  await page.evaluate(() => (window.print = () => (document.title = "printed")));
  await exporter.button("Print").click();
  await expect(page).toHaveTitle("printed");

  await writeFile(info.outputPath(file.name), file.bytes);
  const saved = await context.newPage();
  await saved.goto(pathToFileURL(info.outputPath(file.name)).href);
  await expect(saved).toHaveTitle(TITLE);
  await expect(saved.getByRole("img")).toHaveCount(steps + 1);
  const third = saved.getByRole("img", { name: `Step 3. Wait ${stepOf(lesson, 3).sentence}` });
  for (const words of [TITLE, NOTE, "Timeline", "Lock table", "Waits-for graph"]) await expect(third).toContainText(words);
  await expect(saved.locator("script, img, b")).toHaveCount(0);
  expect(pageCount(await saved.pdf({ preferCSSPageSize: true }))).toBe(steps + 1);
});

test("each slide is of its own step, even on a machine so slow that drawing pauses all the time", async ({ app, exporter, page }) => {
  await page.addInitScript(() => {
    let now = Date.now();
    Date.now = () => (now += 50);
  });
  await exporter.open("protocol: strict-2pl\nw1(A) c1");
  await exporter.choose("Slides");
  await expect(exporter.preview.getByRole("img")).toHaveText([/Step 0\. Ready/, /Step 1\. Lock/, /Step 2\. Write/, /Step 3\. Commit/, /Step 4\. Result/]);
  expect(await app.lastStep()).toBe(4);
});

test("Compare's two timelines are exported each with its own protocol", async ({ exporter }) => {
  await exporter.open("w1(A) r2(A) c1 c2", 0, "&view=compare&compare=pair&left=none&right=strict-2pl");
  expect((await exporter.save("Left timeline", "CSV")).text).not.toContain("[waits]");
  expect((await exporter.save("Right timeline")).text).toContain("s-lock(A) [waits]");
});

test("an exercise sheet keeps its answers for the key", async ({ exporter, page }) => {
  await exporter.open(awkward());
  await exporter.choose("Exercise sheet");
  await expect(exporter.preview.getByRole("heading", { level: 1 })).toHaveText(TITLE);
  await expect(exporter.preview).toContainText(QUESTION);
  await expect(exporter.preview).not.toContainText(/\[waits\]|must wait|SUM/);
  await exporter.choose("Answer key");
  for (const words of [NOTE, "Deadlock: T1 and T2.", "Aborts: T2. Commits: T1."]) await expect(exporter.preview).toContainText(words);
  await expect(exporter.preview.locator("script, img, b")).toHaveCount(0);

  await exporter.choose("Ask about the classes");
  await expect(exporter.preview.getByRole("img", { name: "Conflict graph" })).toContainText("Größe_1");
  await page.emulateMedia({ media: "print" });
  await expect(page.getByRole("row", { name: /^conflict-serializable No/ })).toHaveCount(1);
  await expect(page.getByRole("main")).toHaveCount(0);
});

test("Copy puts text or the picture on the clipboard, and says when it cannot", async ({ exporter, page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await exporter.open(example("deadlock"), 7);
  const copy = async (format, outcome = "Copied.") => {
    await exporter.choose(format);
    await exporter.button("Copy").click();
    // Chromium encodes a PNG only when it has time to spare.
    await expect(exporter.status).toHaveText(outcome, { timeout: 30_000 });
  };
  await copy("Markdown");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe((await exporter.save()).text);
  await copy("PNG");
  expect(await page.evaluate(async () => (await navigator.clipboard.read())[0].types)).toEqual(["image/png"]);
  await page.evaluate(() => delete window.ClipboardItem);
  await copy("PNG", "This browser would not copy it. Save it instead.");
});

test("pictures and handouts are made under a policy that allows no inline style and no image", async ({ exporter, page }) => {
  await page.route("**/*", async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, headers: { ...response.headers(), "content-security-policy": "style-src 'self'; img-src 'self'" } });
  });
  await exporter.open("protocol: strict-2pl\nw1(A) c1", 2);
  expect((await exporter.save("PNG")).bytes.subarray(1, 4).toString()).toBe("PNG");
  expect((await exporter.save("Slides")).text).toContain("exclusive lock");
  expect((await exporter.save("Answer key")).text).toContain("Commits: T1.");
});

test("on a phone the dialog fits, and a slide is what it is on a desk", async ({ exporter, page }) => {
  const places = async () => {
    await exporter.open(example("deadlock"), 7);
    const svg = (await exporter.save("Whole view")).text;
    return ["Timeline", "Lock table", "Waits-for graph"].map((title) => svg.match(new RegExp(`x="(\\d+).*? y="(\\d+).*>${title}<`)).slice(1).map(Number));
  };
  const onDesk = await places();
  await page.setViewportSize({ width: 360, height: 740 });
  for (const [index, [x, y]] of (await places()).entries()) expect(Math.hypot(x - onDesk[index][0], y - onDesk[index][1])).toBeLessThan(12);
  await expect(exporter.button("Save")).toBeInViewport({ ratio: 1 });
  expect(await exporter.dialog.locator(".dialog-body").evaluate((body) => body.scrollWidth - body.clientWidth)).toBe(0);
});

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds nothing in the Export dialog in the ${colorScheme} theme`, async ({ exporter, page }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await exporter.open("protocol: strict-2pl\nw1(A) c1", 2);
    for (const choice of colorScheme === "light" ? ["LaTeX", "Slides"] : ["PNG", "Exercise sheet"]) {
      await exporter.choose(choice);
      expect.soft(await findings(page), choice).toEqual([]);
    }
  });
}
