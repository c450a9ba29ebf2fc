// Lights the source of the chosen cause or branch. The page reads without this.

import { all, followClicks, followKeys } from "./findings.js";

/** The strongest first. */
const ROLES = ["primary", "secondary", "background"];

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
function light(choice) {
  document.querySelector(".source")?.classList.add("dimmed");
  for (const file of all(".file")) {
    const marks = marksOf(choice).filter((mark) => mark.file === file.id);
    for (const piece of all("[data-at]", file)) {
      const at = Number(piece.dataset.at);
      const covering = marks.filter((mark) => mark.start <= at && at < mark.end);
      const role = ROLES.find((role) => covering.some((mark) => mark.role === role)) ?? "";
      if (piece.className !== role) piece.className = role;
    }
  }
  for (const label of all(".label")) label.hidden = label.dataset.for !== choice.dataset.choice;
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

document.documentElement.classList.add("scripted");
followClicks(document.body, light);
for (const tree of all(".tree")) followKeys(tree, light);
all("[aria-current]").forEach(reveal);
