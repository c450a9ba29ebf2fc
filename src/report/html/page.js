// @ts-check
// Lights the source of the chosen cause or branch. The page reads without this.
"use strict";

/** The strongest first. */
const ROLES = ["primary", "secondary", "background"];

/**
 * @param {string} selector
 * @param {ParentNode} [root]
 * @returns {HTMLElement[]}
 */
const all = (selector, root = document) => Array.from(root.querySelectorAll(selector));

/**
 * @param {HTMLElement} choice
 * @returns {{file: string, start: number, end: number, role: string}[]}
 */
function marksOf(choice) {
  return (choice.dataset.marks ?? "").split(",").map((mark) => {
    const [file, start, end, role] = mark.split(" ");
    return { file: `f${file}`, start: Number(start), end: Number(end), role };
  });
}

/**
 * @param {HTMLElement} choice
 * @returns {void}
 */
function choose(choice) {
  all("[aria-current]").forEach((old) => old.removeAttribute("aria-current"));
  choice.setAttribute("aria-current", "true");
  choice.closest(".brief")?.classList.remove("brief");
  all(".source").forEach((source) => source.classList.add("dimmed"));
  for (const file of all(".file")) {
    const marks = marksOf(choice).filter((mark) => mark.file === file.id);
    for (const piece of all("[data-at]", file)) {
      const at = Number(piece.dataset.at);
      const covering = marks.filter((mark) => mark.start <= at && at < mark.end);
      const role = ROLES.find((role) => covering.some((mark) => mark.role === role)) ?? "";
      if (piece.className !== role) piece.className = role;
    }
  }
  all(".label").forEach((label) => (label.hidden = label.dataset.for !== choice.dataset.choice));
  reveal(choice);
}

/**
 * Scrolls the source, but not the page, to the choice's main line.
 * @param {HTMLElement} choice
 * @returns {void}
 */
function reveal(choice) {
  const line = document.getElementById((choice.getAttribute("href") ?? "").slice(1));
  const pane = line?.closest(".files");
  if (!line || !pane) return;
  const [inner, outer] = [line.getBoundingClientRect(), pane.getBoundingClientRect()];
  const margin = outer.height / 5;
  if (inner.top < outer.top + margin || inner.bottom > outer.bottom - margin) {
    pane.scrollTop += inner.top - outer.top - Math.max(margin, (outer.height - inner.height) / 2);
  }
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
 * @returns {void}
 */
function enliven(tree) {
  const entries = all(".entry", tree);
  [...entries, ...all("summary", tree)].forEach((element) => (element.tabIndex = -1));
  entries[0].tabIndex = 0;
  tree.addEventListener("keydown", (event) => {
    const entry = entries.find((entry) => entry === event.target);
    const isPlain = !(event.altKey || event.ctrlKey || event.metaKey);
    const next = entry && isPlain && step(tree, entry, event.key);
    if (!next) return;
    event.preventDefault();
    next.focus();
    if (next.dataset.choice) choose(next);
  });
}

document.addEventListener("click", (event) => {
  if (!(event.target instanceof Element)) return;
  const link = event.target.closest("[data-choice]");
  const choice = link ?? event.target.closest(".card")?.querySelector("[data-choice]");
  if (link) event.preventDefault();
  if (choice instanceof HTMLElement) choose(choice);
});

document.documentElement.classList.add("scripted");
all(".tree").forEach(enliven);
all("[aria-current]").forEach(reveal);
