// What a first visit downloads, from the requests that reach the server.

import { setTimeout as pause } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { against, withTab } from "./tab.js";

const QUIET_MS = 3000;

export async function download(bench) {
  const { sent } = bench.site;
  sent.length = 0;
  await withTab(bench, async (tab) => {
    await tab.load("");
    for (let known; known !== sent.length; await pause(QUIET_MS)) known = sent.length;
  }, "allow");
  const workers = sent.filter(({ headers }) => headers["sec-fetch-dest"] === "serviceworker").map(({ name }) => name);
  const isWorkers = ({ name, headers }) => workers.some((worker) => worker === name || headers.referer?.split("?")[0].endsWith(`/${worker}`));
  const kB = (files) => files.reduce((sum, { body }) => sum + gzipSync(body, { level: 9 }).length, 0) / 1000;
  const row = (name, files, target = "") => ({ File: name, "kB, gzipped": kB(files).toFixed(1), Target: target });
  const each = (files) => files.map((file) => row(`\`${file.name.replace(/[0-9a-f]{8,}/, "…")}\``, [file]));
  const own = sent.filter((file) => !isWorkers(file));
  return [
    ...each(own),
    row("**The first view**", own, against(kB(own), 500)),
    ...each(sent.filter(isWorkers)),
    row("**With what the service worker then fetches**", sent),
  ];
}
