// Gets the parts of the WebAssembly module, each once for the whole page.

import { XzReadableStream } from "xz-decompress";
import { packedPartId } from "./one-file.js";
import { fromBase64Url, toBase64Url } from "./packing.js";

/** The element that loaded this script. One that is loaded as a module has none. */
export const script = /** @type {HTMLScriptElement | null} */ (document.currentScript);

/** A module finds its own address at the top of a stack trace. */
const scriptAddress = script ? script.src : /\w+:\/\/[^\s)]+?(?=:\d+:\d+)/.exec(new Error().stack ?? "")?.[0];

/** @param {string} name */
export function besideScript(name) {
  return scriptAddress ? new URL(name, scriptAddress).href : location.href.split("#")[0];
}

/** Another origin lets a page fetch only if it sends CORS headers, and a file never does. A script needs none. */
export function canFetch() {
  return Boolean(scriptAddress?.startsWith("http") && new URL(scriptAddress).origin === self.origin);
}

/** @param {number} part */
async function fetchPart(part) {
  const response = await fetch(besideScript(BUILD.parts[part]));
  if (!response.ok) throw new Error(`${response.url} did not arrive`);
  return response;
}

/**
 * A part as packed text: from inside the one file, or else from a script that hands it to its own element.
 * @param {number} part
 * @returns {Promise<string>}
 */
async function packedPart(part) {
  const inside = document.getElementById(packedPartId(part))?.textContent;
  if (inside) return inside;
  const carrier = Object.assign(document.createElement("script"), {
    src: besideScript(`${BUILD.parts[part]}.js`),
    nonce: script?.nonce ?? "",
    packed: "",
  });
  await new Promise((done) => {
    carrier.onload = carrier.onerror = done;
    document.head.append(carrier);
  });
  carrier.remove();
  if (!carrier.packed) throw new Error(`${carrier.src} did not arrive`);
  return carrier.packed;
}

/** For the one file. What the page can fetch comes first, since only that is kept for use offline. */
export function packedParts() {
  const repacked = async (/** @type {number} */ part) => toBase64Url(new Uint8Array(await (await fetchPart(part)).arrayBuffer()));
  return Promise.all(BUILD.parts.map((_, part) => (canFetch() ? repacked(part).catch(() => packedPart(part)) : packedPart(part))));
}

/** Unpacking is one long task unless it pauses. A timer would do, but is slowed in a hidden tab. */
function pausingAtEachChunk() {
  const { port1, port2 } = new MessageChannel();
  return new TransformStream({
    transform: (chunk, output) =>
      new Promise((goOn) => {
        port1.onmessage = () => goOn(output.enqueue(chunk));
        port2.postMessage(null);
      }),
    flush: () => port1.close(),
  });
}

/**
 * It is unpacked as it arrives. A build for debugging is not compressed.
 * @param {ReadableStream<Uint8Array>} file
 */
async function compile(file) {
  const module = BUILD.parts[0].endsWith(".xz") ? new XzReadableStream(file).pipeThrough(pausingAtEachChunk()) : file;
  return WebAssembly.compile(await new Response(module).arrayBuffer());
}

/** @param {number} part */
const compileFetched = async (part) => compile(/** @type {ReadableStream} */ ((await fetchPart(part)).body));

/** @param {number} part */
const compilePacked = async (part) => compile(fromBase64Url(await packedPart(part)));

/** @type {Map<number, Promise<WebAssembly.Module>>} */
const compiled = new Map();

/** @param {number} part */
function compiledPart(part) {
  let module = compiled.get(part);
  if (!module) {
    module = canFetch() ? compileFetched(part).catch(() => compilePacked(part)) : compilePacked(part);
    compiled.set(part, module);
    // The next to ask tries again.
    module.catch(() => compiled.delete(part));
  }
  return module;
}

/** Each copy of the app has an instance of its own, so that none can see, or bring down, another. */
export async function newInstance() {
  return BUILD.instantiate(await compiledPart(0), String(Math.random()));
}

/** Sends for the lazy part before it is needed. A build for debugging has none. */
export function expectLazyPart() {
  if (BUILD.parts.length > 1) compiledPart(1);
}

/**
 * The lazy part fills in the instance's table and memory. See split/src/main.rs.
 * @param {Instance} instance
 */
export async function addLazyPart({ imports, exports }) {
  await WebAssembly.instantiate(await compiledPart(1), { ...imports(), first: exports });
}
