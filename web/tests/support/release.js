// The files of the build under test, and a later release made of them.

import { readdirSync, readFileSync } from "node:fs";

const DIST = new URL("../../../dist/", import.meta.url);

export const built = (name) => readFileSync(new URL(name, DIST));
export const builtNames = () => readdirSync(DIST);
export const isLazyPart = (name) => name.includes("interleave-lazy-");

// For `serveDist`: no file of dist/ is there.
export const withoutBuild = () => Object.fromEntries(builtNames().map((name) => [name, null]));

// For `serveDist`: the same app with other hashes, as after any change. It sets `window.release`.
export function laterRelease(mark) {
  const renamed = (text) => text.replace(/(interleave-(?:lazy-)?|"id":"|\n\/\/ )[0-9a-f]{4}(?=[0-9a-f]{12}\b)/g, `$1${String(mark).repeat(4)}`);
  const files = { ...withoutBuild(), ...Object.fromEntries(builtNames().map((name) => [renamed(name), built(name)])) };
  files["offline.js"] = renamed(String(files["offline.js"]));
  files["interleave.js"] = `window.release = ${mark};${renamed(String(files["interleave.js"]))}`;
  return files;
}
