// From a key to the frame that answers it.

import { readdirSync, readFileSync } from "node:fs";
import { ms, quantile } from "../clock.js";
import { FAMILIES, times, workload } from "../schedules.js";
import { LAST_STEP, against, link, withTab } from "./tab.js";

const EXAMPLES = readdirSync("static/examples").map((name) => readFileSync(`static/examples/${name}`, "utf8").trimEnd());
const SLOWDOWN = 4;
// Each outlasts what the page puts off: the run after a keystroke, writing the address, and finding the settings that matter.
const [STEP_PAUSE_MS, TYPING_PAUSE_MS, LARGE_PAUSE_MS] = [115, 400, 2000];

const spread = (list) => `${ms(quantile(list, 0.5))} / ${ms(quantile(list, 0.95))}`;

async function overExamples(bench, target, pressKeys) {
  const rows = [];
  for (const view of ["Run", "Classify"].filter(bench.wants)) {
    const costs = await withTab(bench, async (tab) => {
      await tab.load(`#view=${view.toLowerCase()}`);
      return tab.timeKeys(SLOWDOWN, async () => {
        for (const text of EXAMPLES) await pressKeys(tab, text, view);
      });
    });
    rows.push(row(view, costs, target));
  }
  return rows;
}

function row(view, costs, target) {
  const [first, all] = [costs.map((cost) => cost.first), costs.map((cost) => cost.all)];
  return { View: view, Keys: costs.length, "To the frame": spread(first), Target: against(quantile(first, 0.95), target), "With all that follows": spread(all) };
}

/** What the browser itself takes on this machine: a page with one sentence, which each key changes. */
function oneSentence(bench) {
  return withTab(bench, async (tab) => {
    await tab.page.goto(`${bench.site.address}blank.html`);
    await tab.page.evaluate(() => addEventListener("keydown", ({ timeStamp }) => (document.body.textContent = `A key came at ${timeStamp}.`)));
    return tab.timeKeys(SLOWDOWN, () => tab.press(times(100, () => "ArrowRight"), STEP_PAUSE_MS));
  });
}

/** Likewise for typing: a page with one text area, and no script. */
function oneTextArea(bench) {
  return withTab(bench, async (tab) => {
    await tab.page.goto(`${bench.site.address}blank.html`);
    await tab.page.setContent("<textarea></textarea>");
    await tab.page.locator("textarea").focus();
    return tab.timeKeys(SLOWDOWN, () => tab.press(times(100, (index) => (index % 2 ? "Backspace" : "q")), TYPING_PAUSE_MS));
  });
}

async function stepOn(tab, most) {
  const [from, last] = await tab.steps();
  const count = Math.min(most, last - from);
  await tab.press(times(count, () => "ArrowRight"), STEP_PAUSE_MS);
  const [to] = await tab.steps();
  if (to !== from + count) throw new Error(`${count} keys led from step ${from} to step ${to}`);
}

export async function steps(bench) {
  const rows = await overExamples(bench, 16, async (tab, text, view) => {
    await tab.follow(link(text, view, 0));
    await stepOn(tab, Infinity);
  });
  return [...rows, row("A page of one sentence", await oneSentence(bench), 16)];
}

/** The last item that is named gets another letter and loses it, and then its bracket is retyped. */
async function typeIn(tab, text, pauseMs) {
  const { index, 0: opening } = [...text.matchAll(/\([A-Z][\w/]*/g)].at(-1);
  const [caret, field] = [index + opening.length, tab.page.locator("textarea[aria-label=Scenario]")];
  await field.evaluate((field, caret) => (field.focus(), field.setSelectionRange(caret, caret)), caret);
  await tab.press([], 0);
  await tab.press(["q", "Backspace", "Delete", text[caret]], pauseMs);
  if ((await field.inputValue()) !== text) throw new Error(`typing did not bring back ${text}`);
}

/** The CPU is not slowed. */
function typeInLargest(bench) {
  const text = `protocol: strict-2pl\n${workload(5000, 64)}`;
  return withTab(bench, async (tab) => {
    await tab.load(link(text, "Run", LAST_STEP));
    return tab.timeKeys(1, async () => {
      for (let round = 0; round < 5; round++) await typeIn(tab, text, LARGE_PAUSE_MS);
    });
  });
}

export async function keystrokes(bench) {
  const rows = await overExamples(bench, 50, async (tab, text, view) => {
    await tab.follow(link(text, view, LAST_STEP));
    await typeIn(tab, text, TYPING_PAUSE_MS);
  });
  rows.push(row("A page of one text area", await oneTextArea(bench), 50));
  const largest = "Run, 5,000 operations, not slowed";
  return bench.wants(largest) ? [...rows, { ...row(largest, await typeInLargest(bench), 0), Target: "" }] : rows;
}

/** Twenty steps from three quarters of the way through, after five that warm the code up. */
export async function growth(bench) {
  const rows = [];
  for (const protocol of FAMILIES.filter(bench.wants)) {
    const medians = [];
    for (const operations of [200, 2000]) {
      const text = `protocol: ${protocol}\n${workload(operations, 16)}`;
      const costs = await withTab(bench, async (tab) => {
        await tab.load(link(text, "Run", 0));
        await tab.follow(link(text, "Run", Math.floor((await tab.steps())[1] * 0.75)));
        return tab.timeKeys(1, () => stepOn(tab, 25));
      });
      medians.push(quantile(costs.slice(5).map((cost) => cost.all), 0.5));
    }
    const ratio = medians[1] / medians[0];
    rows.push({ Protocol: protocol, "200 operations": ms(medians[0]), "2,000": ms(medians[1]), Ratio: ratio.toFixed(1), Target: against(ratio, 2) });
  }
  return rows;
}
