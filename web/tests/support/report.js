// The engine's own report of a scenario. The golden files pin its wording, so a browser test need only check that the
// page shows the right sentence of it.

import { execFileSync, spawnSync } from "node:child_process";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "@playwright/test";

const ROOT = fileURLToPath(new URL("../../../", import.meta.url));
const PROGRAM = resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target", "debug/examples/report");
const MOST_COMPILING_MS = 900_000;

let isBuilt = false;

function build() {
  const usual = test.info().timeout;
  const start = performance.now();
  test.setTimeout(MOST_COMPILING_MS);
  // As the Rust tests build it, so that after them there is nothing to do.
  execFileSync("cargo", ["build", "--quiet", "--locked", "--profile", "test", "--workspace", "--example", "report"], { cwd: ROOT });
  test.setTimeout(usual + performance.now() - start);
  isBuilt = true;
}

export function printedReport(text) {
  if (!isBuilt) build();
  // It exits with 1 if the text has errors, which are part of the report.
  const { stdout, error } = spawnSync(PROGRAM, { input: text, encoding: "utf8", maxBuffer: Infinity });
  if (error) throw error;
  return stdout;
}

export const reportOf = (text) => JSON.parse(printedReport(text));

// Steps count from 1, and "end" is the summary.
export const stepOf = (text, step) => reportOf(text).run.steps.at(step === "end" ? -1 : step - 1);

export const proofOf = (text, className) => reportOf(text).classes[className].witness.proof;

// The narration has that step's sentence, its rule and its first callout.
export async function expectStep(app, text, step, options) {
  const { sentence, rule, callouts } = stepOf(text, step);
  for (const words of [sentence, rule, ...callouts.slice(0, 1)]) await expect(app.narration).toContainText(words, options);
}
