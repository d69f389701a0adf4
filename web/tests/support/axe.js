import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

const OPTIONS = {
  // WCAG 2.2 asks for the size of targets too, which axe leaves off.
  rules: { "target-size": { enabled: true } },
  // Describing each element that passes takes longer than the checks do.
  resultTypes: ["violations"],
  // Or it would skip a frame that is slow to answer.
  pingWaitTime: 0,
};

async function runAxe(options) {
  const { violations } = await window.axe.run(options);
  return violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.any[0]?.message ?? ""}`));
}

// All that axe finds in the page and its frames, which must be of the page's origin.
export async function findings(page) {
  for (const frame of page.frames()) {
    if (!(await frame.evaluate(() => "axe" in window))) await frame.evaluate(`${AXE};0`);
  }
  return page.evaluate(runAxe, OPTIONS);
}
