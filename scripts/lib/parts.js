// Makes the two compressed parts of a release build: wasm-opt shrinks the module, and split/ cuts it in two.

import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { hash } from "./hash.js";

const WASM_OPT = "node_modules/binaryen/bin/wasm-opt";
const OPTIONS = ["-Oz", "--enable-bulk-memory", "--enable-nontrapping-float-to-int", "--enable-sign-ext"];
const TARGET = process.env.CARGO_TARGET_DIR ?? "target";
const LINKED = join(TARGET, "wasm32-unknown-unknown/wasm/interleave_web.wasm");
const OPTIMIZED = join(TARGET, "whole.wasm");

/**
 * wasm-opt is slow, so its result is kept for as long as its input stays the same.
 * @param {Buffer} module
 */
function optimize(module) {
  const stampFile = `${OPTIMIZED}.stamp`;
  const stamp = hash(module, readFileSync(WASM_OPT), ...OPTIONS);
  if (existsSync(OPTIMIZED) && existsSync(stampFile) && readFileSync(stampFile, "utf8") === stamp) return;
  rmSync(stampFile, { force: true });
  writeFileSync(OPTIMIZED, module);
  execFileSync(process.execPath, [WASM_OPT, ...OPTIONS, OPTIMIZED, "--output", OPTIMIZED], { stdio: "inherit" });
  writeFileSync(stampFile, stamp);
}

/** @param {string} name */
function checkedPart(name) {
  // Throws if it is not valid.
  new WebAssembly.Module(readFileSync(join(TARGET, name)));
  return readFileSync(join(TARGET, `${name}.xz`));
}

/**
 * The first part and the lazy part.
 * @param {Buffer} module What wasm-bindgen wrote.
 */
export function releaseParts(module) {
  optimize(module);
  execFileSync("cargo", ["run", "--quiet", "--package", "interleave-split", "--", LINKED, OPTIMIZED, TARGET], { stdio: "inherit" });
  return ["first.wasm", "lazy.wasm"].map(checkedPart);
}
