// What the two parts of the built module hold. download.spec.js shows that the first works alone.

import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import xz from "xz-decompress";
import { example, exampleNames } from "./support/app.js";
import { built, builtNames, isLazyPart } from "./support/release.js";

const LESSONS = new URL("../../static/lessons/", import.meta.url);

// For each view and dialog that loads later, a class of the style sheets that only its code names.
const LAZY_CLASSES = {
  Classify: "verdict-grid",
  Compare: "compare-sides",
  Explore: "explore-schedule",
  Practice: "practice-prompt",
  Lessons: "lesson-welcome",
  Present: "present-blank",
  Share: "share-too-long",
  Export: "export-preview",
  SQL: "sql-caution",
};

async function unpacked(name) {
  const stream = new xz.XzReadableStream(new Blob([built(name)]).stream());
  return Buffer.from(await new Response(stream).arrayBuffer());
}

let first, lazy;

test.beforeAll(async () => {
  const names = builtNames().filter((name) => name.endsWith(".wasm.xz"));
  first = await unpacked(names.find((name) => !isLazyPart(name)));
  lazy = await unpacked(names.find(isLazyPart));
});

const holders = (text) => Object.entries({ first, lazy }).filter(([, part]) => part.includes(text)).map(([name]) => name);

test("the views and dialogs that load later are in the lazy part alone", () => {
  for (const [view, name] of Object.entries(LAZY_CLASSES)) expect.soft(holders(name), `${view}, by its class ${name}`).toEqual(["lazy"]);
});

test("the examples and the lessons' texts, which the page's state knows, are in the first part", () => {
  for (const file of readdirSync(LESSONS)) expect.soft(holders(readFileSync(new URL(file, LESSONS), "utf8").trimEnd()), file).toEqual(["first"]);
  for (const name of exampleNames) expect.soft(holders(example(name)), name).toContain("first");
});

test("both parts are valid, and the first exports all that the lazy part takes from it", () => {
  const exported = new Set(WebAssembly.Module.exports(new WebAssembly.Module(first)).map(({ kind, name }) => `${kind} ${name}`));
  const taken = WebAssembly.Module.imports(new WebAssembly.Module(lazy)).filter(({ module }) => module === "first");
  expect(taken.length).toBeGreaterThan(0);
  expect(taken.filter(({ kind, name }) => !exported.has(`${kind} ${name}`))).toEqual([]);
});
