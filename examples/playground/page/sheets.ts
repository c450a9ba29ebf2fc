// The entries of the menu. Each keeps its own changes, so that none can overwrite another.

import { EXAMPLES } from "./examples.ts";
import { asWork, type Work } from "./link.ts";

export interface Sheet {
  id: string;
  title: string;
  original: Work;
  /** The fragment of the link that it came with, if it did. */
  fragment?: string;
}

/** The 1 is the version of what is stored. */
const PREFIX = "whylog.1.";
const CHOSEN = "chosen";

export const OWN: Sheet = {
  id: "own",
  title: "My program",
  original: { program: "", query: "", compare: false },
};

export function sharedSheet(fragment: string, original: Work): Sheet {
  return { id: `link${fragment}`, title: "Shared program", original, fragment };
}

function read(key: string): unknown {
  try {
    return JSON.parse(localStorage.getItem(PREFIX + key) ?? "null");
  } catch {
    return undefined;
  }
}

/** False if the browser refuses, as it may in a private window or when its store is full. */
function write(key: string, value: unknown): boolean {
  try {
    if (value === undefined) localStorage.removeItem(PREFIX + key);
    else localStorage.setItem(PREFIX + key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

export function isSame(one: Work, other: Work): boolean {
  return (
    one.program === other.program && one.query === other.query && one.compare === other.compare
  );
}

export function workOf(sheet: Sheet): Work {
  return asWork(read(sheet.id)) ?? sheet.original;
}

export function save(sheet: Sheet, work: Work): boolean {
  return write(sheet.id, isSame(work, sheet.original) ? undefined : work);
}

export function remember(sheet: Sheet): void {
  write(CHOSEN, sheet.id);
}

/** The sheet that was open last, or for a newcomer the first example. */
export function remembered(): Sheet {
  const id = read(CHOSEN);
  return [OWN, ...EXAMPLES].find((sheet) => sheet.id === id) ?? EXAMPLES[0] ?? OWN;
}
