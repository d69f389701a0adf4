// Makes interleave.js of the style sheets, the bindings and web/loader/. It is one classic script, since modules load
// neither from a file nor in a sandboxed frame.

import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { buildSync, transformSync } from "esbuild";

/** @param {string} path From the project's root. */
const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** @param {string} path From the project's root. */
export const source = (path) => readFileSync(inProject(path), "utf8");

/** Only spaces and comments go, since web/loader/styles.js reads the rules as they are written. */
function styles() {
  const names = [...source("static/styles/all.css").matchAll(/@import "(.+)";/g)].map(([, name]) => name);
  const css = names.map((name) => source(`static/styles/${name}`)).join("\n");
  return css.replace(/\/\*[^]*?\*\//g, "").replace(/\s+/g, " ");
}

/**
 * @param {string} bindings
 * @param {RegExp} pattern
 * @param {string} replacement
 */
function patched(bindings, pattern, replacement) {
  if (!bindings.match(pattern)) throw new Error(`the bindings no longer hold ${pattern}`);
  return bindings.replace(pattern, replacement);
}

/** @param {string} bindings */
function forLoader(bindings) {
  // Yew numbers its elements in properties of theirs, and two instances would mistake each other's numbers for their own.
  bindings = patched(bindings, /\.(__yew_\w+)/g, '["$1" + copy]');
  // The lazy part needs the same imports as the first part.
  return patched(bindings, /\{ initSync \}/, "{ imports: __wbg_get_imports }");
}

/**
 * @param {object} build
 * @param {string} build.bindings What wasm-bindgen wrote.
 * @param {string[]} build.parts The module's files.
 * @param {string} build.icon
 * @param {boolean} build.minify
 */
export function appScript({ bindings, parts, icon, minify }) {
  const loader = buildSync({ entryPoints: [inProject("web/loader/main.js")], bundle: true, write: false }).outputFiles[0].text;
  const whole = `(function interleave() {
    "use strict";
    const BUILD = {
      ...${JSON.stringify({ styles: styles(), icon, parts })},
      source: () => \`(\${interleave})();\`,
      async instantiate(module, copy) {
        ${forLoader(bindings)}
        return Object.assign(wasm_bindgen, { exports: await wasm_bindgen({ module_or_path: module }) });
      },
    };
    ${loader}
  })();`;
  // Hosts differ in their charsets.
  const script = transformSync(whole, { minify, charset: "ascii" }).code;
  if (/[^\0-\x7f]|<\/script|<!--/i.test(script)) throw new Error("interleave.js holds what would break it inside interleave.html");
  return script;
}
