// Trunk runs this after each build, and it makes dist/ of what Trunk has staged. docs/building.md lists the files.

import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { oneFilePage } from "../../web/loader/one-file.js";
import { hash } from "./hash.js";
import { releaseParts } from "./parts.js";
import { appScript, source } from "./script.js";

const STAGE = process.env.TRUNK_STAGING_DIR ?? "";
const IS_RELEASE = process.env.TRUNK_PROFILE === "release";

/** @param {string} name */
const staged = (name) => join(STAGE, name);

/**
 * Takes a file of Trunk's off the stage.
 * @param {string} ending
 */
function take(ending) {
  const name = readdirSync(STAGE).find((name) => name.endsWith(ending));
  if (!name) throw new Error(`Trunk has made no ${ending} file`);
  const content = readFileSync(staged(name));
  rmSync(staged(name));
  return content;
}

const [bindings, module] = [take(".js").toString(), take(".wasm")];
const modules = IS_RELEASE ? releaseParts(module) : [module];
// The two parts fit only each other, so both are named for the pair.
const parts = modules.map((_, part) => `interleave-${part ? "lazy-" : ""}${hash(...modules)}.wasm${modules.length > 1 ? ".xz" : ""}`);
const packed = modules.map((part) => part.toString("base64url"));
const icon = `data:image/svg+xml,${encodeURIComponent(source("static/icons/favicon.svg"))}`;
const unmarked = appScript({ bindings, parts, icon, minify: IS_RELEASE });
const files = [...readdirSync(STAGE), "interleave.js", ...parts];
const id = hash(unmarked, ...readdirSync(STAGE).map((name) => readFileSync(staged(name))));
const script = `${unmarked}// ${id}\n`;

parts.forEach((name, part) => {
  writeFileSync(staged(name), modules[part]);
  writeFileSync(staged(`${name}.js`), `document.currentScript.packed = "${packed[part]}";`);
});
writeFileSync(staged("interleave.js"), script);
writeFileSync(staged("interleave.html"), oneFilePage({ source: script, packed, icon, link: "" }));
writeFileSync(staged("offline.js"), `const RELEASE = ${JSON.stringify({ id, files })};\n${source("web/offline/worker.js")}`);
