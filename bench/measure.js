// Runs in the page. Each function gives the rows of one table, with times in milliseconds.

import init, { Parsed, class_names } from "./interleave_bench.js";
import { ms, quantile, timed } from "./clock.js";
import { atTheLimits, choices, seeded, stirred, times } from "./schedules.js";

await init();
const CLASSES = class_names();
const [CONFLICT, VIEW] = ["conflict_serializable", "view_serializable"].map((name) => CLASSES.indexOf(name));

const spread = (list) => [0.5, 0.95, 1].map((share) => ms(quantile(list, share))).join(" / ");
/** The middle of three, so that one pause of the machine is not taken for a slow schedule. */
const typical = (work) => quantile(times(3, () => timed(work)[0]), 0.5);

function study(text, look) {
  const parsed = new Parsed(text);
  const found = parsed.classify();
  const result = look(found, parsed);
  found.free();
  parsed.free();
  return result;
}

const verdicts = (text) => study(text, (found) => ({ conflict: found.holds(CONFLICT), view: found.holds(VIEW) }));

/** Each gives `wanted` schedules that are not conflict-serializable. */
const FAMILIES = {
  stirred(count, wanted, random) {
    const byVerdict = [[], []];
    while (byVerdict.some((texts) => texts.length < wanted / 2)) {
      const text = stirred(count, random);
      const { conflict, view } = verdicts(text);
      if (!conflict) byVerdict[Number(view === true)].push(text);
    }
    return byVerdict.flatMap((texts) => texts.slice(0, wanted / 2));
  },
  // Search is hardest where one more block turns yes into something else, so both sides of that point are taken.
  threshold(count, wanted, random) {
    const texts = [];
    while (texts.length < wanted) {
      const blocks = choices(count, random);
      const first = (length) => blocks.slice(0, length).join(" ");
      let [yes, no] = [1, Math.min(20 * count, blocks.length)];
      while (no - yes > 1) {
        const middle = (yes + no) >> 1;
        if (verdicts(first(middle)).view) yes = middle;
        else no = middle;
      }
      if (!verdicts(first(yes)).conflict) texts.push(first(yes), first(no));
    }
    return texts;
  },
};

export function view() {
  return Object.entries(FAMILIES).flatMap(([family, make]) =>
    [[20, 200], [32, 40], [64, 40]].map(([count, wanted]) => {
      const runs = make(count, wanted, seeded(count)).map((text) =>
        study(text, (found, parsed) => ({
          holds: found.holds(VIEW),
          needsCases: found.needs_cases(),
          verdicts: typical(() => parsed.classify().free()),
          proof: timed(() => found.proof(VIEW))[0],
        })),
      );
      const [yes, no, undecided] = [true, false, undefined].map((holds) => runs.filter((run) => run.holds === holds));
      return {
        Family: family,
        Transactions: count,
        "Yes / no / undecided": `${yes.length} / ${no.length} / ${undecided.length}`,
        "No by cases": runs.filter((run) => run.needsCases).length,
        Verdicts: spread(runs.map((run) => run.verdicts)),
        Proof: spread(runs.map((run) => run.proof)),
        "Gives up after": undecided.length ? spread(undecided.map((run) => run.verdicts)) : "",
      };
    }),
  );
}

export function baseline() {
  return [[8, 20], [9, 10], [10, 4], [11, 2]].map(([count, wanted]) => {
    const runs = FAMILIES.stirred(count, wanted, seeded(count)).map((text) =>
      study(text, (found, parsed) => {
        const [time, holds] = timed(() => parsed.try_every_order());
        if (holds !== found.holds(VIEW)) throw new Error(`the baseline disagrees on ${text}`);
        return [time, typical(() => parsed.classify().free())];
      }),
    );
    const worst = (side) => ms(Math.max(...runs.map((run) => run[side])));
    return { Transactions: count, Schedules: runs.length, "Every order, worst": worst(0), "Engine, worst": worst(1) };
  });
}

export function limits() {
  return Object.entries(atTheLimits()).map(([name, text]) =>
    study(text, (found, parsed) => {
      const slowest = (classes, work) => {
        const [time, index] = classes.map((index) => [typical(() => work(index)), index]).sort((a, b) => b[0] - a[0])[0];
        return `${ms(time)} (${CLASSES[index].replaceAll("_", " ").replace(" serializable", "")})`;
      };
      const all = [...CLASSES.keys()];
      return {
        Schedule: name,
        Verdicts: ms(typical(() => parsed.classify().free())),
        Anomalies: ms(typical(() => found.anomalies())),
        Alternatives: ms(typical(() => found.alternatives())),
        "Slowest proof": slowest(all, (index) => found.proof(index)),
        "Slowest fix": slowest(all.filter((index) => found.holds(index) === false), (index) => found.smallest_fix(index)),
      };
    }),
  );
}
