// The `panels` part of a link. It names panels by their ids, or by their titles as they are shown.

/** So many are laid out in two columns instead of three. */
const FEW = 3;

const NAMING = ["data-panel", "aria-label"];

/** @param {string} name */
const plain = (name) => name.toLowerCase().replace(/[^a-z0-9]/g, "");

/**
 * Flags the panels that are not listed, and each box that then holds nothing. A list that names no panel shown, as
 * after a change of protocol, leaves out none.
 * @param {Element} root
 * @param {string} list Names with commas between them.
 */
export function leaveOutPanels(root, list) {
  const wanted = list.split(",").map(plain);
  const panels = [...root.querySelectorAll(".run [data-panel]")];
  const unwanted = panels.filter((panel) => !NAMING.some((attribute) => wanted.includes(plain(panel.getAttribute(attribute) ?? ""))));
  const leftOut = new Set(unwanted.length < panels.length ? unwanted : []);
  root.toggleAttribute("data-few-panels", leftOut.size > 0 && panels.length - leftOut.size <= FEW);
  // A set's iterator also visits what is added on the way.
  for (const { parentElement: box } of leftOut) {
    if (box && !box.matches(".run") && [...box.children].every((child) => leftOut.has(child))) leftOut.add(box);
  }
  for (const element of [...root.querySelectorAll("[data-left-out]"), ...leftOut]) {
    element.toggleAttribute("data-left-out", leftOut.has(element));
  }
}
