// One state of each view, tab, dialog and kind of figure, for the tests that hold all of them to one standard.

import { example, expect } from "./app.js";

const linkTo = (text, rest) => `#s=${encodeURIComponent(text)}&${rest}`;
const on = (name, rest) => linkTo(example(name), rest);
const READERS = `protocol: rigorous-2pl\n${Array.from({ length: 12 }, (_, index) => `r${index + 1}(A)`).join(" ")}`;
const ABORTED = "r1(X) w2(X) r3(X) w1(X) a2 c1";
const CROWD = `protocol: strict-2pl\n${Array.from({ length: 400 }, (_, index) => `${index % 3 ? "r" : "w"}${1 + (index % 40)}(X${(index * 7) % 53})`).join(" ")}`;

// Each is a link, and the buttons to press after it has opened.
export const SCREENS = {
  "Run with locks": [on("deadlock", "step=7")],
  "Run with versions": [on("mvcc", "step=8")],
  "Run with snapshots": [on("snapshot", "step=end")],
  "Run under PostgreSQL": [on("postgres-serializable", "step=end")],
  "Run after a crash": [on("crash", "step=end")],
  "Run of twelve": [linkTo(`${READERS} w1(A) w12(A)`, "step=26")],
  "Run of a crowd": [linkTo(CROWD, "step=200")],
  "an error and a notice": [linkTo("r1(A) w2(", "view=nothing")],
  Classify: [on("conflict-cycle", "view=classify&step=end")],
  Compare: [on("lost-update", "view=compare")],
  "Compare of two": [on("lost-update", "view=compare&compare=pair&step=4")],
  "Compare of anomalies": [on("lost-update", "view=compare&compare=anomalies")],
  Explore: [on("lost-update", "view=explore")],
  Practice: ["#view=practice&topic=graph&seed=1"],
  "the course": ["#view=lessons"],
  "a lesson": ["#lesson=deadlock&step=3"],
  Present: [on("deadlock", "step=7&present=1")],
  "a figure": [on("deadlock", "step=7&embed=1")],
  "a figure to edit": [on("timestamp", "step=3&embed=1&edit=1")],
  "the Keys menu": [on("deadlock", "step=7"), /^Keys/],
  "the Share dialog": [on("deadlock", "step=7"), "Share"],
  "the Embed dialog": [on("deadlock", "step=7"), "Share", "Embed in a page"],
  "the Export dialog": [on("deadlock", "step=7"), "Export"],
  "the SQL dialog": [on("postgres-serializable", "step=0"), "Try it for real"],
  "the form for an operation": [on("lost-update", "step=2"), /^Add$/],
};

const typed = (text, shown) => async (app) => {
  await app.scenario.fill(text);
  await expect(app.page.locator(shown).first()).toBeVisible();
};

async function editOperation(app) {
  await app.operation("write(A)").click();
  await expect(app.page.locator(".op-form")).toBeVisible();
}

// Further states of those screens, with colours or roles of their own, which only axe looks at. A function may stand
// in the place of a button, and waits for what it brings on.
export const STATES = {
  "a lock handed on": [on("deadlock", "step=9")],
  "a wait for the commit bit": [on("commit-bit", "step=4")],
  "a broken locking rule": [on("written-locks", "step=11")],
  "two ages compared": [on("wait-die", "step=6")],
  "recovery under way": [on("crash", "step=12")],
  "a cycle of conflicts": [on("conflict-cycle", "step=6")],
  "twelve readers": [linkTo(READERS, "step=24")],
  "the Examples menu": [linkTo(READERS, "step=24"), "Examples"],
  "a protocol's card": [linkTo(READERS, "step=24"), "Rules of this protocol"],
  "the menu of more settings": [linkTo(READERS, "step=24"), /^More/],
  "the form that changes an operation": [on("deadlock", "step=5"), editOperation],
  "the choice of who goes next": [on("deadlock", "step=5"), "What if…"],
  "the menu of files": [on("deadlock", "step=5"), "Open, save, tidy"],
  "a list of completions": [on("deadlock", "step=5"), typed("protocol: ", "[role=listbox]")],
  "mistakes with their fixes": [on("deadlock", "step=5"), typed("protocl: 2pl\nr1(A", ".underlines .error")],
  "a proof by the conflict graph": [linkTo(ABORTED, "view=classify&proof=conflict_serializable&step=end")],
  "a proof of strictness": [linkTo(ABORTED, "view=classify&proof=strict&step=end")],
  "swaps to try": [linkTo(ABORTED, "view=classify&proof=swaps&step=end")],
  "two schedules side by side": [linkTo(ABORTED, "view=classify&proof=equivalence&other=r1(X)&step=end")],
  "Compare of a deadlock": [on("deadlock", "view=compare&step=8")],
  "Compare of two at an abort": [on("deadlock", "view=compare&compare=pair&step=8")],
  "Compare of anomalies beside a deadlock": [on("deadlock", "view=compare&compare=anomalies&step=8")],
};

export async function show(app, [link, ...deeds]) {
  const isButton = (deed) => typeof deed !== "function";
  await app.follow(link);
  for (const deed of deeds) await (isButton(deed) ? app.button(deed).press("Enter") : deed(app));
  if (deeds.some(isButton)) await expect(app.page.locator("dialog, .sheet, .op-form").first()).toBeVisible();
  await expect(app.page.locator("[aria-busy=true], .loading").or(app.page.getByText("Running…"))).toHaveCount(0);
}
