// The scenarios to play, each without its protocol: `head` holds settings and values, and `operations` the schedule.

import assert from "node:assert";
import { readdirSync, readFileSync } from "node:fs";

const ENGINE = new URL("../../src/", import.meta.url);
const ANOMALIES = readdirSync(ENGINE, { recursive: true }).filter((path) => /(^|\/)anomalies\/[^/]+\.txt$/.test(path)).sort();
assert(ANOMALIES.length > 0, "engine/src has no folder of anomalies");
const VALUES = "init: A = 10, B = 20, C = 30";

const written = (head, schedule) => ({ head, operations: schedule.split(" ") });

export const NAMED = [
  // The examples behind the Compare view's table.
  ...ANOMALIES.map((path) => written(...readFileSync(new URL(path, ENGINE), "utf8").trim().split("\n"))),

  // G0, G1a, G1b, G1c and "observed transaction vanishes", after Hermitage by Martin Kleppmann (CC BY 4.0).
  written(VALUES, "w1(A=11) w2(A=12) w1(B=21) c1 w2(B=22) c2"),
  written(VALUES, "w1(A=101) r2(A) a1 r2(A) c2"),
  written(VALUES, "w1(A=101) r2(A) w1(A=11) c1 r2(A) c2"),
  written(VALUES, "w1(A=11) w2(B=22) r1(B) r2(A) c1 c2"),
  written(VALUES, "w1(A=11) w1(B=19) w2(A=12) c1 r3(A) w2(B=18) r3(B) c2 r3(B) r3(A) c3"),

  // Deadlocks of two and of three, a queue, and three rows of one page read beside a writer of a fourth.
  written(VALUES, "w1(A=11) w2(B=22) w1(B=12) w2(A=21) c1 c2"),
  written(VALUES, "w1(A=11) w2(B=22) w3(C=33) w1(B=12) w2(C=23) w3(A=31) c1 c2 c3"),
  written(VALUES, "w1(A=11) w2(A=12) w3(A=13) a1 c2 c3"),
  written(`${VALUES}, D = 40, E = 50`, "r1(A) r1(B) r1(C) r2(E) w1(E=1) w2(D=2) c1 c2"),

  // What the export must put into SQL: unknown values, odd names, fractions, programs, and no rows at all.
  written("", "r1(A) w2(A) c2 r1(A) w1(B) c1 r3(B)"),
  written("init: select = 1, Größe = -2.5, Tab/P1/R1 = 3", "r1(select) r1(Größe) w1(Größe=Größe*1.1) w2(Tab/P1/R1=10/3) c2 r3(Tab/P1/R1)"),
  written("init: A = 100, N = 7\nT1: begin; read(A); A := A - N; write(A)\nT20: read(A); A := A / 0; write(A); commit", "order: 1 1 20 1 20 1 20"),
  written("", "b1 c1 a2"),
];

// A linear congruential generator, so that a seed means the same schedule everywhere.
function randomBelow(seed) {
  let state = BigInt(seed);
  const below = (bound) => {
    state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n);
    return Number(state >> 33n) % bound;
  };
  below(1);
  return below;
}

// Two to five transactions on two to five items. Every write stores a value of its own.
export function randomSchedule(seed) {
  const below = randomBelow(seed);
  const pick = (choices) => choices[below(choices.length)];
  const items = [..."ABCDE"].slice(0, pick([2, 3, 3, 4, 5]));
  // Dangerous structures need reads that come before the writes.
  const readsFirst = below(2) === 0;
  const programs = Array.from({ length: pick([2, 3, 3, 3, 4, 4, 5]) }, (_, index) => {
    const [txn, length] = [index + 1, 1 + below(4)];
    const access = (_, line) => {
      const writes = readsFirst ? line === length - 1 && below(5) > 0 : below(5) < 3;
      return writes ? `w${txn}(${pick(items)}=${100 * txn + line})` : `r${txn}(${pick(items)})`;
    };
    const [start, end] = [below(8) === 0 ? [`b${txn}`] : [], pick([[`a${txn}`], [], ...Array(6).fill([`c${txn}`])])];
    return [...start, ...Array.from({ length }, access), ...end];
  });
  const operations = [];
  while (programs.some((program) => program.length > 0)) operations.push(pick(programs.filter((program) => program.length > 0)).shift());
  const values = `init: ${items.map((item, index) => `${item} = ${index + 1}`).join(", ")}`;
  const head = [`restart: ${pick(["later", "now", "never"])}`, `missing-commits: ${pick(["end", "after-last"])}`, below(10) > 0 ? values : ""];
  return { head: head.join("\n"), operations };
}
