// Choosing a cause or a branch, by mouse or keyboard. The report and the playground both use this.

/** @typedef {(choice: HTMLElement) => void} Light Shows a choice's marks in the source. */

/**
 * @param {string} selector
 * @param {ParentNode} [root]
 * @returns {HTMLElement[]}
 */
export const all = (selector, root = document) => Array.from(root.querySelectorAll(selector));

/**
 * @param {HTMLElement} choice
 * @param {Light} light
 * @returns {void}
 */
export function choose(choice, light) {
  for (const old of all("a.entry[aria-current]")) old.removeAttribute("aria-current");
  choice.setAttribute("aria-current", "true");
  choice.closest(".brief")?.classList.remove("brief");
  light(choice);
}

/**
 * A click on a link chooses it, and a click anywhere in a card chooses the card.
 * @param {HTMLElement} root
 * @param {Light} light
 * @returns {void}
 */
export function followClicks(root, light) {
  root.addEventListener("click", (event) => {
    if (!(event.target instanceof Element) || event.target.closest("button")) return;
    const link = event.target.closest("[data-marks]");
    const choice = link ?? event.target.closest(".card")?.querySelector("[data-marks]");
    if (link) event.preventDefault();
    if (choice instanceof HTMLElement) choose(choice, light);
  });
}

/**
 * Where a key leads from an entry of a tree. Left and right first fold and unfold.
 * @param {HTMLElement} tree
 * @param {HTMLElement} entry
 * @param {string} key
 * @returns {HTMLElement | undefined} Nothing for a key that means nothing here.
 */
function step(tree, entry, key) {
  const visible = all(".entry", tree).filter((other) => !other.closest("details:not([open])"));
  const at = visible.indexOf(entry);
  const branches = entry.parentElement?.querySelector("details");
  if (branches && key === (branches.open ? "ArrowLeft" : "ArrowRight")) {
    branches.open = !branches.open;
    return entry;
  }
  const parent = entry.closest("details")?.previousElementSibling;
  /** @type {Record<string, HTMLElement>} */
  const targets = {
    ArrowDown: visible[at + 1] ?? entry,
    ArrowUp: visible[at - 1] ?? entry,
    ArrowRight: branches ? visible[at + 1] : entry,
    ArrowLeft: parent instanceof HTMLElement ? parent : entry,
    Home: visible[0],
    End: visible[visible.length - 1],
  };
  return targets[key];
}

/**
 * Makes a tree one stop for Tab, with the arrow keys to move inside it.
 * @param {HTMLElement} tree
 * @param {Light} light
 * @returns {void}
 */
export function followKeys(tree, light) {
  const entries = all(".entry", tree);
  for (const element of [...entries, ...all("summary", tree)]) element.tabIndex = -1;
  entries[0].tabIndex = 0;
  tree.addEventListener("keydown", (event) => {
    const entry = entries.find((entry) => entry === event.target);
    const isPlain = !(event.altKey || event.ctrlKey || event.metaKey);
    const next = entry && isPlain && step(tree, entry, event.key);
    if (!next) return;
    event.preventDefault();
    next.focus();
    if (next.dataset.marks) choose(next, light);
  });
}
