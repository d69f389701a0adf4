// Brings the lazy part to an instance that has only its first part. web/src/platform/lazy.rs asks for it.

import { addLazyPart } from "./wasm.js";

/** A shorter wait passes unremarked. */
const PATIENCE_MS = 400;

export class LazyPart {
  /** A build for debugging is in one part. */
  isHere = BUILD.parts.length === 1;

  /** @type {Promise<void> | undefined} */
  #arrival;
  #note = Object.assign(document.createElement("p"), { className: "lazy-part-note" });

  /**
   * @param {Instance} instance
   * @param {HTMLElement} root
   */
  constructor(instance, root) {
    this.instance = instance;
    this.root = root;
  }

  /** Settles for each caller in turn. The page says so if it takes a while, or fails. */
  arrival() {
    return (this.#arrival ??= this.#bring());
  }

  async #bring() {
    this.#note.remove();
    const timer = setTimeout(() => this.#say("Loading…", "status"), PATIENCE_MS);
    try {
      await addLazyPart(this.instance);
      this.isHere = true;
      this.#note.remove();
    } catch (error) {
      this.#arrival = undefined;
      this.#say("That part of Interleave did not arrive. Check the network and try again, or reload: your text is kept.", "alert");
      this.#note.append(Object.assign(document.createElement("button"), { textContent: "Close", onclick: () => this.#note.remove() }));
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }

  /**
   * @param {string} words
   * @param {"status" | "alert"} role
   */
  #say(words, role) {
    this.root.append(Object.assign(this.#note, { textContent: words, role }));
  }
}
