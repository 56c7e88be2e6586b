// What the user has typed, kept in the browser. The text goes to localStorage, which writes before a page can close,
// and the files to IndexedDB, which has room for them. A draft is written only by the holder of its latest revision:
// any other editor of it, such as a second tab, gets a copy. So no draft is ever overwritten unseen.
import { createStore, del, get, set } from "idb-keyval";
import { hasFiles, type Problem, readFields } from "./problem.ts";

export interface Ticket {
  id: string;
  revision: string;
}

export interface Draft extends Ticket, Omit<Problem, "files"> {
  saved: number;
  fileCount: number;
}

const prefix = "mutlin:draft:";
const tabKey = "mutlin:open-draft";
const fileStore = createStore("mutlin", "files");
/** The files last written for each draft, so that typing does not write them again. */
const writtenFiles = new Map<string, Problem["files"]>();
const token = () => crypto.getRandomValues(new BigUint64Array(1)).join("");

export function findDraft(id: string): Draft | undefined {
  try {
    const stored = JSON.parse(localStorage.getItem(prefix + id) ?? "null");
    const fields = readFields(stored);
    return fields && { ...fields, id, revision: stored.revision, saved: stored.saved, fileCount: stored.fileCount };
  } catch {
    return undefined;
  }
}

/** The newest first; none where the browser denies storage. */
export function listDrafts() {
  try {
    return Object.keys(localStorage)
      .flatMap((key) => (key.startsWith(prefix) && findDraft(key.slice(prefix.length))) || [])
      .sort((a, b) => b.saved - a.saved);
  } catch {
    return [];
  }
}

export async function loadDraft({ id, revision, saved, fileCount, ...fields }: Draft): Promise<Problem> {
  const files = (fileCount > 0 && (await get<Problem["files"]>(id, fileStore))) || {};
  writtenFiles.set(id, files);
  return { ...fields, files };
}

/** Saves over the ticket's draft if that is unchanged, else as a new one. Throws, or rejects, if storage is full. */
export function saveDraft(problem: Problem, held?: Ticket) {
  const before = held && findDraft(held.id);
  const ticket = { id: before && before.revision === held.revision ? before.id : token(), revision: token() };
  const { files, ...fields } = problem;
  const draft = { ...fields, revision: ticket.revision, saved: Date.now(), fileCount: Object.keys(files).length };
  localStorage.setItem(prefix + ticket.id, JSON.stringify(draft));
  const unchanged = writtenFiles.get(ticket.id) === files || !hasFiles(problem);
  writtenFiles.set(ticket.id, files);
  return { ticket, filesSaved: unchanged ? Promise.resolve() : set(ticket.id, files, fileStore) };
}

export function deleteDraft(id: string) {
  localStorage.removeItem(prefix + id);
  return del(id, fileStore);
}

/** The id of the draft that this tab is editing. It outlives a reload. */
export function draftOfTab() {
  try {
    return sessionStorage.getItem(tabKey);
  } catch {
    return null;
  }
}

export function setDraftOfTab(id: string | undefined) {
  try {
    if (id === undefined) sessionStorage.removeItem(tabKey);
    else sessionStorage.setItem(tabKey, id);
  } catch {
    // The history entry names the draft too.
  }
}
