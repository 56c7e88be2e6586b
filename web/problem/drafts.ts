// What the user has typed, kept in the browser. Two rules keep it from being lost:
// - A draft has one writer, the tab that made it. An edit in any other tab makes a new draft.
// - Each write goes at once to two places: the list that all tabs share (localStorage), and the tab's own copy
//   (sessionStorage). They have separate room, and a tab shows its own copy, whatever other tabs have done.
import { dropFiles, keyOf } from "./draft-files.ts";
import { type Problem, readFields } from "./problem.ts";

export interface Draft {
  id: string;
  /** Absent in the drafts of the first release, which so are nobody's. */
  writer?: string;
  saved: number;
  fields: Omit<Problem, "files">;
  filesKey: string;
  fileCount: number;
  paths: string[];
}

type Shelf = "localStorage" | "sessionStorage";
const shelves = ["localStorage", "sessionStorage"] as const;
const prefix = "mutlin:draft:";

export function draftOf({ files, ...fields }: Problem, id: string, writer: string): Draft {
  const paths = Object.keys(files);
  return { id, writer, saved: Date.now(), fields, filesKey: keyOf(files), fileCount: paths.length, paths };
}

function read(shelf: Shelf, id: string): Draft | undefined {
  try {
    const stored = JSON.parse(window[shelf].getItem(prefix + id) ?? "null");
    const fields = readFields(stored);
    const { writer, saved, filesKey = id, fileCount, paths = [] } = stored ?? {};
    return fields && { id, writer, saved, fields, filesKey, fileCount, paths };
  } catch {
    return undefined;
  }
}

/** Says whether there was room. */
function write(shelf: Shelf, { id, fields, ...rest }: Draft) {
  try {
    window[shelf].setItem(prefix + id, JSON.stringify({ ...fields, ...rest }));
    return true;
  } catch {
    return false;
  }
}

function remove(shelf: Shelf, id: string) {
  try {
    window[shelf].removeItem(prefix + id);
  } catch {
    // Storage that is denied holds nothing.
  }
}

/** As this tab last showed it, or else as the list has it. */
export const findDraft = (id: string) => read("sessionStorage", id) ?? read("localStorage", id);

/** A copy that is behind would hide the list's, so one that does not fit is removed. */
export function keepInTab(draft: Draft) {
  const kept = write("sessionStorage", draft);
  if (!kept) remove("sessionStorage", draft.id);
  return kept;
}

/** Only for the draft's writer. */
export function saveDraft(draft: Draft) {
  return { inTab: keepInTab(draft), listed: write("localStorage", draft) };
}

/** Puts a draft back in the list if it is not there. */
export function relist(draft: Draft) {
  if (!read("localStorage", draft.id)) write("localStorage", draft);
}

function idsOn(shelf: Shelf) {
  try {
    return Object.keys(window[shelf]).flatMap((key) => (key.startsWith(prefix) ? key.slice(prefix.length) : []));
  } catch {
    return [];
  }
}

const allCopies = () => shelves.flatMap((shelf) => idsOn(shelf).flatMap((id) => read(shelf, id) ?? []));

/** The latest state of each, the newest first. */
export function listDrafts() {
  const latest = new Map<string, Draft>();
  for (const draft of allCopies().sort((a, b) => b.saved - a.saved))
    if (!latest.has(draft.id)) latest.set(draft.id, draft);
  return [...latest.values()];
}

/** Its files stay until they are released, so that `relist` can undo this. */
export function deleteDraft({ id }: Draft) {
  for (const shelf of shelves) remove(shelf, id);
}

/** Drops the files of a deleted or changed draft, unless another has them. */
export function releaseFiles({ filesKey, fileCount }: Draft) {
  if (fileCount > 0 && !allCopies().some((other) => other.filesKey === filesKey)) dropFiles(filesKey);
}
