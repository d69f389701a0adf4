import { createHash } from "node:crypto";

/** @param {(Buffer | string)[]} contents */
export function hash(...contents) {
  return contents.reduce((sum, content) => sum.update(content), createHash("sha256")).digest("hex").slice(0, 16);
}
