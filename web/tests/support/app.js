// The page as a user meets it, by roles and names. Every test fails on a console error or a request to another origin.

import { readdirSync, readFileSync } from "node:fs";
import { test as base, expect } from "@playwright/test";
import { serveDist } from "./server.js";

const EXAMPLES = new URL("../../../static/examples/", import.meta.url);
const PROTOCOLS = new URL("../../../engine/src/model/protocols/mod.rs", import.meta.url);

export const exampleNames = readdirSync(EXAMPLES).map((file) => file.replace(".txt", ""));
export const example = (name) => readFileSync(new URL(`${name}.txt`, EXAMPLES), "utf8").trimEnd();
// From the engine's list, so that a fork that adds a protocol need change no test here.
export const protocolCount = readFileSync(PROTOCOLS, "utf8").match(/^ +&\w+::\w+,$/gm).length;

export class App {
  constructor(page, address) {
    this.page = page;
    this.address = address;
    this.scenario = page.getByRole("textbox", { name: "Scenario" });
    this.slider = page.getByRole("slider", { name: "Step" });
    this.narration = page.getByRole("status").first();
    // On the link, or on storage.
    this.notice = page.locator(".notice-bar");
  }

  open(text, step = 0, rest = "&view=run") {
    return this.follow(text === undefined ? "" : `#s=${encodeURIComponent(text)}${rest}&step=${step}`);
  }

  // In a page that starts afresh.
  async follow(fragment) {
    await this.page.goto("about:blank");
    await this.page.goto(this.address + fragment);
    await this.page.getByRole("main").waitFor();
  }

  region(name) {
    return this.page.getByRole("region", { name, exact: true });
  }

  button(name) {
    return this.page.getByRole("button", { name });
  }

  async press(key, times = 1) {
    for (let pressed = 0; pressed < times; pressed++) await this.page.keyboard.press(key);
  }

  async choose(menu, entry) {
    await this.button(menu).click();
    await this.page.locator(".sheet").getByRole("button", { name: entry }).click();
  }

  // The first table of a region, as the text of each cell.
  async expectRows(name, rows) {
    const read = (table) => [...table.tBodies[0].rows].map((row) => [...row.cells].map((cell) => cell.textContent.replace(/\s+/g, " ").trim()));
    await expect.poll(() => this.region(name).locator("table").first().evaluate(read)).toEqual(rows);
  }

  // A graph's text equivalent.
  async expectEdges(name, sentences) {
    const read = (edges) => edges.map((edge) => edge.getAttribute("aria-label")).sort();
    await expect.poll(() => this.region(name).locator(".edge").evaluateAll(read)).toEqual(sentences);
  }

  // The timeline's arrows, as [from step, to step], from the top.
  async expectArrows(arrows) {
    const read = (drawn) => drawn.map((arrow) => [Number(arrow.dataset.from), Number(arrow.dataset.to)]).sort(([one], [other]) => one - other);
    await expect.poll(() => this.region("Timeline").locator(".arrow").evaluateAll(read)).toEqual(arrows);
  }

  timelineRow(step) {
    return this.region("Timeline").getByRole("row").filter({ has: this.page.getByRole("rowheader", { name: String(step), exact: true }) });
  }

  // The first row that shows it.
  operation(caption) {
    return this.page.locator("[data-op]").filter({ hasText: caption }).first();
  }

  // The text of the file that `deed` downloads.
  async saved(deed) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), deed()]);
    return readFileSync(await download.path(), "utf8");
  }

  async lastStep() {
    return Number(await this.slider.getAttribute("max"));
  }
}

const isComplaint = (message) =>
  ["error", "warning"].includes(message.type()) && message.text() !== "Service Worker registration blocked by Playwright";

export const test = base.extend({
  address: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const server = await serveDist();
      await use(server.address);
      server.close();
    },
    { scope: "worker" },
  ],
  // Other origins. `start` takes the options of `serveDist`.
  // eslint-disable-next-line no-empty-pattern
  sites: async ({}, use) => {
    const servers = [];
    await use({ servers, start: async (options) => servers[servers.push(await serveDist(options)) - 1] });
    servers.forEach((server) => server.close());
  },
  // What went wrong in the page. A test that expects something takes it out.
  // eslint-disable-next-line no-empty-pattern
  complaints: ({}, use) => use([]),
  app: async ({ page, address, sites, complaints }, use) => {
    const isOurs = (url) => ["file:", "blob:", "data:", address, ...sites.servers.map((server) => server.address)].some((start) => url.startsWith(start));
    page.on("console", (message) => isComplaint(message) && complaints.push(message.text()));
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on("request", (request) => isOurs(request.url()) || complaints.push(`asked for ${request.url()}`));
    await use(new App(page, address));
    expect(complaints).toEqual([]);
  },
});

export { expect };
