// The Export dialog as a user meets it, and a lesson that is hard to export.

import { readFile } from "node:fs/promises";
import { test as base, expect } from "../support/app.js";

export const TITLE = `<b>"Bold" & 'co'</b> \\input{x} $5 #1 100% ~^_|`;
export const QUESTION = `=HYPERLINK("x";"y") <img src=x onerror=alert(1)> -- [a](b) *c* <<d>>`;
export const NOTE = `@SUM(A1) </td></svg><script>alert("x")</script> \\\\ \\end{longtable} & | \`e\` {f} ]]>`;

// A name can hold only letters, digits, underscores and slashes, so the markup is in the lesson's words.
export const awkward = (first = "Größe_1", second = "Tab/_p_/Zähler") =>
  [
    `title: ${TITLE}`,
    `question: ${QUESTION}`,
    "protocol: strict-2pl",
    "restart: never",
    `init: ${first} = 10, ${second} = -20`,
    `w1(${first}=11) w2(${second}=-22) r1(${second}) r2(${first}) c1 c2`,
    `at T1 waits: ${NOTE}`,
  ].join("\n");
export const AWKWARD_WAIT = 9;
export const AWKWARD_DEADLOCK = 10;

class Exporter {
  constructor(app) {
    this.app = app;
    this.dialog = app.page.getByRole("dialog", { name: "Export" });
    this.preview = this.dialog.getByRole("group", { name: "Preview" });
    this.status = this.dialog.getByRole("status");
  }

  // Takes what `app.open` takes.
  async open(...address) {
    await this.app.open(...address);
    await this.app.button("Export").click();
    await this.ready();
  }

  ready() {
    return expect(this.preview).toHaveAttribute("aria-busy", "false", { timeout: 80_000 });
  }

  // Radio buttons and check boxes, by name.
  async choose(...names) {
    for (const name of names) {
      const [radio, box] = ["radio", "checkbox"].map((role) => this.dialog.getByRole(role, { name, exact: true }));
      await radio.or(box).click();
    }
    await this.ready();
  }

  button(name) {
    return this.dialog.getByRole("button", { name, exact: true });
  }

  async save(...choices) {
    await this.choose(...choices);
    const [download] = await Promise.all([this.app.page.waitForEvent("download"), this.button("Save").click()]);
    const bytes = await readFile(await download.path());
    return { name: download.suggestedFilename(), bytes, text: bytes.toString() };
  }

  // The titles of the panels shown.
  async panels() {
    const subjects = await this.dialog.getByRole("radiogroup", { name: "What to export" }).locator("label").allTextContents();
    return subjects.slice(0, subjects.findIndex((subject) => ["Whole view", "Exercise sheet"].includes(subject)));
  }
}

export const test = base.extend({ exporter: ({ app }, use) => use(new Exporter(app)) });
export { expect };
