// Finds a Chromium for the tests. Run by itself, it prints the path, or exits with 1 if there is none.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "@playwright/test";

const folders = (process.env.PATH ?? "").split(delimiter);
const onPath = (...names) => names.flatMap((name) => folders.map((folder) => join(folder, name)));
const firstFound = (...paths) => paths.find((path) => path && existsSync(path));

// The whole browser, as users have it. The benchmarks measure this one.
export const launchOptions = {
  executablePath: firstFound(process.env.CHROMIUM, ...onPath("chromium", "chromium-browser", "google-chrome"), chromium.executablePath()),
  args: ["--disable-background-networking", "--disable-component-update", "--disable-sync"],
};

function testBrowser() {
  const shell = firstFound(process.env.CHROMIUM, ...onPath("chromium-headless-shell"));
  // Given no path, Playwright takes the headless shell that it installed with its Chromium.
  return shell ?? (firstFound(chromium.executablePath()) ? undefined : launchOptions.executablePath);
}

// The headless shell, if there is one. It draws the same pages with no window around them, for a third of the work.
export const testLaunchOptions = { executablePath: testBrowser(), args: [...launchOptions.args, "--disable-gpu"] };

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  console.log(launchOptions.executablePath ?? "no Chromium found");
  process.exitCode = launchOptions.executablePath ? 0 : 1;
}
