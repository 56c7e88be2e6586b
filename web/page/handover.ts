// What a page tells itself across a reload. The note exists only while the page is away, so a duplicated tab, which
// copies sessionStorage, does not get it and becomes another writer.
import { token } from "../problem/draft-files.ts";

const key = "mutlin:handover";

interface Handover {
  writer: string;
  /** Of the current history entry. If its address changes during a reload, the browser loads the old one without a state. */
  draft?: string;
  /** The fragments that the entry last had. */
  fragments: string[];
}

/** Reads the note, and removes it. */
export function takeHandover(): Omit<Handover, "fragments"> {
  try {
    const note: Handover | null = JSON.parse(sessionStorage.getItem(key) ?? "null");
    sessionStorage.removeItem(key);
    const [navigation] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
    if (navigation?.type === "reload" && note?.fragments.includes(location.hash)) return note;
  } catch {
    // The page then starts as a new tab would.
  }
  return { writer: token() };
}

export function leaveHandover(note: Handover) {
  try {
    sessionStorage.setItem(key, JSON.stringify(note));
  } catch {
    // The history entry names the draft too.
  }
}
