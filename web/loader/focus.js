// Keeps the keyboard's focus from being lost or hidden. A view that knows a better place for it moves it first.

const STOPS = "button, a[href], input, select, textarea, [tabindex='0']";
/** The view that is shown, or the row of its step. */
const CURRENT_STOPS = "[aria-current=page], [aria-current] button";

/** @param {Element} element */
const isShown = (element) => element.checkVisibility({ visibilityProperty: true });

/** @param {HTMLElement} box */
function stopIn(box) {
  const found = /** @type {HTMLElement[]} */ ([...box.querySelectorAll(CURRENT_STOPS), ...box.querySelectorAll(STOPS), box]);
  return found.find((stop) => stop.tabIndex >= 0 && isShown(stop));
}

/**
 * A browser does not scroll to what shows by a single pixel, or lies under the controls that stay in reach.
 * @param {Element} stop
 * @param {HTMLElement} root
 */
function uncover(stop, root) {
  if (stop.clientHeight < 100) stop.scrollIntoView({ block: "nearest", inline: "nearest" });
  const controls = root.querySelector(".player");
  if (!controls || controls.contains(stop) || stop.closest("dialog, .sheet, .op-form")) return;
  for (const block of /** @type {const} */ (["center", "start"])) {
    const [own, cover] = [stop.getBoundingClientRect(), controls.getBoundingClientRect()];
    if (own.bottom > cover.top && own.top < cover.bottom && own.right > cover.left) stop.scrollIntoView({ block });
  }
}

/** @param {HTMLElement} root What the app is drawn in. */
export function keepFocus(root) {
  /** @type {HTMLElement[]} What has the focus, and then each box around it. */
  let path = [];
  let isByKeys = false;

  // What is taken away or hidden loses its size. So a step costs nothing here.
  const sizes = new ResizeObserver(() => {
    const { activeElement } = /** @type {Document | ShadowRoot} */ (root.getRootNode());
    const isAdrift = activeElement === path[0] || document.activeElement === document.body;
    if (isShown(path[0]) || !isAdrift || !document.hasFocus()) return;
    // After a click, Space is still to play and not to press a button. A player's root gives it the keys.
    if (!isByKeys) return root.focus({ preventScroll: true });
    for (const box of path.slice(1)) {
      const stop = stopIn(box);
      if (stop) return stop.focus();
    }
  });

  root.addEventListener("focusin", (event) => {
    const all = /** @type {HTMLElement[]} */ (event.composedPath());
    sizes.disconnect();
    // A player inside this copy looks after itself.
    if (all[0] !== event.target) return;
    path = all.slice(0, all.indexOf(root) + 1);
    isByKeys = path[0].matches(":focus-visible");
    sizes.observe(path[0]);
  });
  root.addEventListener("focusout", ({ target }) => {
    // Chromium also sends this as an element goes, so what counts is whether it is still there afterwards.
    setTimeout(() => target === path[0] && isShown(path[0]) && !path[0].matches(":focus") && sizes.disconnect());
  });
  root.addEventListener("keyup", ({ key, target }) => key === "Tab" && target instanceof Element && uncover(target, root));
}
