// What one copy of the app runs in. web/src/platform/host.rs is the other side of its public members.

import { keepFocus } from "./focus.js";
import { nameLandmarks } from "./landmarks.js";
import { oneFilePage } from "./one-file.js";
import { packText, unpackLink } from "./packing.js";
import { leaveOutPanels } from "./panels.js";
import { LazyPart } from "./lazy-part.js";
import { crashScreen, loadingScreen, notStartedScreen } from "./screens.js";
import { styleSheet } from "./styles.js";
import { expectLazyPart, newInstance, packedParts } from "./wasm.js";

/**
 * In a link a plus is a plus, and not a space as it is in a query.
 * @param {string} link
 */
const partsOf = (link) => new URLSearchParams(link.replace(/^#/, "").replaceAll("+", "%2B"));

/** @param {string} link */
const withoutLooks = (link) => link.replace(/&(theme|panels|label)=[^&]*/g, "");

/** A link that needs the lazy part, whose download then need not wait for the first part to ask. */
const BEYOND_RUN = /[#&](view=(?!run\b)|lesson=|present=)/;

export class Host {
  /** The link that was opened last, unpacked. */
  link = "";
  /** It shows a figure in someone else's page. */
  isFigure = false;
  /** @type {(link: string) => void} Hears the link to what is shown, whenever that has changed. */
  onChange = () => {};
  /** Hears that elements of a player have come or gone. */
  onDraw = () => {};
  /** @type {(link: string) => void} Is to begin again on a link, with nothing left of an instance that has panicked. */
  onRestart = () => {};

  /** @type {Instance | undefined} */
  #instance;
  /** @type {LazyPart | undefined} */
  #lazyPart;
  /** @type {"stopped" | "running" | "crashed"} */
  #state = "stopped";
  /** Settles when all that was asked before is done. */
  #queue = Promise.resolve();
  #markDrawn = () => {};
  /** The link to what is shown. */
  #shown = "";
  #panels = "";
  #label = "";
  #isUsed = false;
  #watcher = new MutationObserver(() => this.#trim());

  /**
   * @param {HTMLElement} frame What `<html>` is to a page.
   * @param {HTMLElement} root What `<body>` is to a page. The app is drawn in it.
   * @param {string} appAddress Where the whole app is, with no fragment.
   */
  constructor(frame, root, appAddress) {
    this.frame = frame;
    this.root = root;
    this.appAddress = appAddress;
    this.isPlayer = root !== document.body;
    keepFocus(root);
    /** Where the keys and the pointer are this copy's. */
    this.events = this.isPlayer ? frame : document;
    for (const name of ["pointerdown", "keydown", "click"]) this.events.addEventListener(name, () => this.#use(), true);
  }

  get mayTakeFocus() {
    return !this.isFigure || this.#isUsed;
  }

  get hasLazyPart() {
    return this.#lazyPart?.isHere;
  }

  /** @param {() => void} done Is not called if the lazy part does not arrive. */
  loadLazyPart(done) {
    const goOn = () => this.#state === "running" && done();
    this.#lazyPart?.arrival().then(goOn, (error) => (this.root.querySelector(".app") ? this.#markDrawn() : this.#failToStart(error)));
  }

  /**
   * Shows a link, and starts the app if need be.
   * @param {string} link
   */
  open(link) {
    return this.#inTurn(async () => this.#show(await unpackLink(link)));
  }

  /**
   * As `open`, but if only the theme or the panels differ the reader stays where they are.
   * @param {string} link
   */
  update(link) {
    return this.#inTurn(async () => {
      link = await unpackLink(link);
      const isSame = this.link && withoutLooks(link) === withoutLooks(this.link);
      this.#dress(link);
      if (!isSame) await this.#show(link);
      else if (this.#state === "stopped") await this.#show(this.#shown, link);
    });
  }

  /** Stops the app. `update` takes up where it was. */
  close() {
    return this.#inTurn(async () => {
      if (this.#state !== "running") return;
      this.#instance?.stop();
      this.#state = "stopped";
    });
  }

  /** @param {string} link */
  remember(link) {
    this.#shown = link;
    this.#markDrawn();
    this.onChange(link);
  }

  /**
   * @param {string} text
   * @param {(packed?: string) => void} done
   */
  pack(text, done) {
    packText(text).then(done, () => done());
  }

  /**
   * @param {string} link
   * @param {(page?: string) => void} done
   */
  oneFile(link, done) {
    const write = (/** @type {string[]} */ packed) => oneFilePage({ source: BUILD.source(), packed, icon: BUILD.icon, link });
    packedParts().then(write).then(done, () => done());
  }

  /**
   * The app has panicked, and its instance is of no more use.
   * @param {string} details
   */
  crash(details) {
    if (this.#state === "crashed") return;
    this.#state = "crashed";
    console.error(details);
    const restart = (/** @type {string} */ link) => this.onRestart(link);
    this.#showTrouble(crashScreen({ details, root: this.root, parts: partsOf(this.#shown), opened: this.link, restart }));
  }

  #use() {
    // Whoever has begun to work in the whole app may turn to another view next.
    if (!this.#isUsed && !this.isFigure) expectLazyPart();
    this.#isUsed = true;
  }

  /** @param {() => Promise<void>} task */
  #inTurn(task) {
    return (this.#queue = this.#queue.then(task));
  }

  /**
   * @param {string} link
   * @param {string} asked The link that was asked for, if `link` is where the reader got to from it.
   */
  async #show(link, asked = link) {
    if (this.#state === "crashed") return this.onRestart(link);
    this.#dress(asked);
    this.link = this.#shown = link;
    /** @type {Promise<void>} */
    const drawn = new Promise((markDrawn) => (this.#markDrawn = markDrawn));
    if (this.#state === "running") this.root.dispatchEvent(new Event("interleave-open"));
    else await this.#start();
    await drawn;
    this.link = asked;
  }

  async #start() {
    this.root.replaceChildren(loadingScreen());
    const instance = this.#instance ?? newInstance();
    if (BEYOND_RUN.test(this.link)) expectLazyPart();
    try {
      this.#instance = await instance;
    } catch (error) {
      return this.#failToStart(error);
    }
    this.#lazyPart ??= new LazyPart(this.#instance, this.root);
    this.#state = "running";
    this.#instance.start(this);
  }

  /** @param {unknown} error */
  #failToStart(error) {
    this.#state = "stopped";
    this.#showTrouble(notStartedScreen(error, partsOf(this.link), () => this.open(this.link)));
  }

  /** @param {HTMLElement} screen */
  #showTrouble(screen) {
    this.root.replaceChildren(screen);
    this.#markDrawn();
  }

  /**
   * Applies the parts of a link that say how it looks.
   * @param {string} link
   */
  #dress(link) {
    const parts = partsOf(link);
    this.isFigure = parts.get("embed") === "1";
    /** @type {Document | ShadowRoot} */ (this.root.getRootNode()).adoptedStyleSheets = [styleSheet(this.isFigure)];
    this.frame.classList.toggle("figure-frame", this.isFigure);
    this.root.classList.toggle("figure-root", this.isFigure);

    const theme = parts.get("theme");
    if (theme === "light" || theme === "dark") this.frame.dataset.theme = theme;
    else if (this.isFigure) delete this.frame.dataset.theme;

    this.#panels = (this.isFigure && parts.get("panels")) || "";
    this.#label = parts.get("label") ?? "";
    this.#trim();
    if (this.isFigure) this.#watcher.observe(this.root, { childList: true, subtree: true, attributeFilter: ["aria-label"] });
    else this.#watcher.disconnect();
  }

  #trim() {
    leaveOutPanels(this.root, this.#panels);
    if (this.isFigure) nameLandmarks(this.root, this.#label);
    this.onDraw();
  }
}
