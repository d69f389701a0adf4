// The built page in a tab of its own, with an empty cache and no drafts.

import { setTimeout as pause } from "node:timers/promises";
import { CATEGORIES, DRAWN, INTERVAL, costOfEachKey, tasksOf } from "./trace.js";

export const link = (text, view, step) => `#s=${encodeURIComponent(text)}&view=${view.toLowerCase()}&step=${step}`;
export const LAST_STEP = 1_000_000;
/** A target, with whether a figure meets it. */
export const against = (figure, most, unit = "") => `${most}${unit}: ${figure <= most ? "met" : "**missed**"}`;

/** Chromium's tracing has no time limit of its own. */
function inTime(promise, what) {
  const late = () => Promise.reject(new Error(`Chromium did not ${what} within a minute`));
  return Promise.race([promise, pause(60_000, null, { ref: false }).then(late)]);
}

/** Runs in the page, before its own script. */
function noteMemories() {
  const { instantiate } = WebAssembly;
  window.memories = [];
  WebAssembly.instantiate = async (...parts) => {
    const made = await instantiate(...parts);
    const { memory } = (made.instance ?? made).exports;
    if (memory) window.memories.push(memory);
    return made;
  };
}

/** Runs in the page. A run has come once the slider has another length. */
function noteDrawing(label) {
  const length = () => document.querySelector("input[aria-label=Step]")?.max;
  const before = length();
  window.hasDrawn = false;
  new MutationObserver((_, observer) => {
    if (length() === before || length() === undefined) return;
    console.timeStamp(label);
    window.hasDrawn = true;
    observer.disconnect();
  }).observe(document, { subtree: true, childList: true, attributeFilter: ["max"] });
}

/** Without the service worker, whose first download would run beside what is timed. */
export async function withTab(bench, use, serviceWorkers = "block") {
  const context = await bench.browser.newContext({ viewport: { width: 1366, height: 768 }, serviceWorkers });
  try {
    await context.addInitScript(noteMemories);
    await context.addInitScript(noteDrawing, DRAWN);
    const page = await context.newPage();
    return await use(new Tab(bench, page, await context.newCDPSession(page)));
  } finally {
    await context.close();
  }
}

class Tab {
  constructor(bench, page, session) {
    Object.assign(this, { bench, page, session });
  }

  async load(fragment) {
    await this.page.goto(this.bench.site.address + fragment);
    await this.drawn();
  }

  /** As following a link does, without loading the page again. */
  async follow(fragment) {
    await this.page.evaluate((fragment) => new Promise((opened) => {
      addEventListener("hashchange", opened, { once: true });
      location.hash = fragment;
    }), fragment);
    await this.drawn();
  }

  /** For a second run in the same page. */
  noteNextDrawing() {
    return this.page.evaluate(noteDrawing, DRAWN);
  }

  /** It asks seldom and for little, since asking takes the thread that is being timed. */
  async drawn() {
    const state = () => (document.querySelector("textarea[aria-invalid=true]") ? document.querySelector("#scenario-errors").textContent : window.hasDrawn);
    for (let tries = 0; tries < 600; tries++) {
      await pause(100);
      const found = await this.page.evaluate(state);
      if (found === true) return pause(200);
      if (found) throw new Error(found);
    }
    throw new Error("the page drew no view");
  }

  /** The step shown, and the last. */
  steps() {
    return this.page.evaluate(() => ["value", "max"].map((name) => Number(document.querySelector("input[aria-label=Step]")[name])));
  }

  async press(keys, pauseMs) {
    for (const key of keys) {
      await this.page.keyboard.press(key);
      await pause(pauseMs);
    }
    await this.page.evaluate((label) => console.timeStamp(label), INTERVAL);
  }

  async trace(work) {
    await inTime(this.bench.browser.startTracing(this.page, { categories: CATEGORIES }), "start tracing");
    await work();
    return tasksOf(await inTime(this.bench.browser.stopTracing(), "stop tracing"), this.bench.usesCpuTime);
  }

  /** The cost of each key that `work` presses. Chromium slows a thread by the wall clock, so CPU time is multiplied. */
  async timeKeys(slowdown, work) {
    const [rate, factor] = this.bench.usesCpuTime ? [1, slowdown] : [slowdown, 1];
    await this.session.send("Emulation.setCPUThrottlingRate", { rate });
    const tasks = await this.trace(work);
    return costOfEachKey(tasks.map((task) => ({ ...task, time: task.time * factor })));
  }

  /** It never shrinks, so its size is the most that was needed so far. */
  wasmBytes() {
    return this.page.evaluate(() => window.memories.reduce((sum, memory) => sum + memory.buffer.byteLength, 0));
  }
}
