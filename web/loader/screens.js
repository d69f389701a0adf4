// What stands in the app's place while it loads, when it cannot start, and once it has stopped. It needs no WebAssembly.

/**
 * @template {keyof HTMLElementTagNameMap} Name
 * @param {Name} name
 * @param {object} properties
 */
const make = (name, properties) => Object.assign(document.createElement(name), properties);

export const loadingScreen = () => make("p", { className: "loading", textContent: "Loading Interleave…" });

/** @param {unknown} error */
function whyNotStarted(error) {
  if (typeof WebAssembly === "undefined") return "It needs WebAssembly, which this browser lacks or has turned off. Turn it on, or take your link or your text to another browser.";
  if (/policy|CSP/i.test(String(error))) return "This page’s Content-Security-Policy must allow 'wasm-unsafe-eval'.";
  return "A part of it did not arrive. Check the network, and try again.";
}

/**
 * The text that a link opens: its own, or else the newest draft, as web/src/app/stored_drafts.rs stores it.
 * @param {URLSearchParams} parts
 */
function textOf(parts) {
  if (parts.has("s") || parts.has("lesson") || parts.get("embed") === "1") return parts.get("s") ?? "";
  try {
    const [newest] = JSON.parse(localStorage.getItem("interleave.drafts.v1") ?? "[]");
    return typeof newest === "string" ? newest : "";
  } catch {
    return "";
  }
}

/** @param {string} text */
function saveText(text) {
  make("a", { href: URL.createObjectURL(new Blob([text], { type: "text/plain" })), download: "scenario.txt" }).click();
}

/**
 * @param {unknown} error
 * @param {URLSearchParams} parts Of the link that was to open.
 * @param {() => void} tryAgain
 */
export function notStartedScreen(error, parts, tryAgain) {
  const [text, ways] = [textOf(parts), { "Try again": tryAgain }];
  return troubleScreen({ title: "Interleave could not start", advice: whyNotStarted(error), text, details: String(error), ways });
}

/**
 * @param {object} crash
 * @param {string} crash.details
 * @param {HTMLElement} crash.root Still holds what was last drawn.
 * @param {URLSearchParams} crash.parts Of the link to that.
 * @param {string} crash.opened The link that was opened last.
 * @param {(link: string) => void} crash.restart
 */
export function crashScreen({ details, root, parts, opened, restart }) {
  // The box is a keystroke ahead of the link.
  const box = /** @type {HTMLTextAreaElement | null} */ (root.querySelector("textarea[aria-label=Scenario]"));
  const [text, lesson] = [box?.value ?? textOf(parts), parts.get("lesson")];
  // The view or the step may be what it cannot bear, so only the framing is kept.
  const framing = opened.split(/[#&]/).filter((part) => /^(embed|theme|panels|label|edit)=/.test(part));
  const open = (/** @type {string} */ name, /** @type {string} */ value) =>
    restart([`#${name}=${encodeURIComponent(value.toWellFormed())}`, ...framing].join("&"));

  /** @type {Record<string, (text: string) => void>} */
  const ways = {};
  if (text) ways["Go on with this text"] = (changed) => open("s", changed);
  else if (lesson) ways["Start the lesson again"] = () => open("lesson", lesson);
  // An empty figure would be of no use.
  ways["Start afresh"] = () => (framing.includes("embed=1") ? restart(opened) : open("s", ""));
  const advice = `That is a fault in Interleave, not in what you did.${text && " Your text is below: save it, or change it and go on."}`;
  return troubleScreen({ title: "Interleave has stopped", advice, text, isEditable: true, details, ways });
}

/**
 * @param {object} trouble
 * @param {string} trouble.title
 * @param {string} trouble.advice
 * @param {string} trouble.text The user's scenario, which they must not lose.
 * @param {boolean} [trouble.isEditable]
 * @param {string} trouble.details
 * @param {Record<string, (text: string) => void>} trouble.ways A button each, which is given the text as it then is.
 */
function troubleScreen({ title, advice, text, isEditable, details, ways }) {
  const field = make("textarea", { ariaLabel: "Scenario", value: text, readOnly: !isEditable, rows: 8, spellcheck: false });
  const deeds = Object.entries(text ? { ...ways, "Save as a file": saveText } : ways);
  const buttons = deeds.map(([words, go]) => make("button", { textContent: words, onclick: () => go(field.value) }));
  const screen = make("div", { className: "trouble", role: "alert" });
  screen.append(make("h2", { textContent: title }), make("p", { textContent: advice }), ...(text ? [field] : []));
  screen.append(...buttons, make("code", { textContent: details }));
  return screen;
}
