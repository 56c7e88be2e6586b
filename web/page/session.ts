// Which problem is open. Each one that is opened gets an entry in the browser's history, and so does each new draft.
// Invariant: the current entry can always give back what is on the screen. It names a stored draft; or it holds the
// problem itself, for as long as storage does not; or it is a link. The address follows, and is the last resort.
import { loadFiles, storeFiles, token } from "../problem/draft-files.ts";
import {
  type Draft,
  draftOf,
  findDraft,
  keepInTab,
  listDrafts,
  releaseFiles,
  relist,
  saveDraft,
} from "../problem/drafts.ts";
import { fromFragment, toFragment } from "../problem/link.ts";
import { bytesOf, hasFiles, type Problem } from "../problem/problem.ts";
import { messageOf } from "../ui/dom.ts";
import { leaveHandover, takeHandover } from "./handover.ts";

interface Entry {
  draft?: string;
  problem?: Problem;
  welcome?: boolean;
}

const pauseMilliseconds = 300;
/** The browser copies an entry's state at each change, and limits its size. */
const mostBytesInEntry = 2 ** 21;
const noRoom = "The browser has no room for this draft. Use Share to keep it as a file.";
const empty: Problem = { text: "", files: {} };
const bareAddress = () => location.pathname + location.search;

export class Session {
  /** The draft that is on the screen, whoever wrote it. */
  draft?: Draft;
  private readonly writer: string;
  private entry: Entry = {};
  private fragmentBefore = "";
  private storedFiles?: Problem["files"];
  /** Whether a reload now would lose something. */
  private atRisk = false;
  private askedToPersist = false;
  /** Counts the changes of problem, so that slow work for an earlier one is dropped. */
  private turn = 0;

  constructor(
    private readonly welcome: Problem,
    private readonly show: (problem: Problem) => void,
    private readonly warn: (message: string | undefined) => void,
  ) {
    const { writer, draft } = takeHandover();
    this.writer = writer;
    if (draft && draft !== history.state?.draft) this.setEntry({ draft });
    addEventListener("popstate", () => this.restore());
    addEventListener("pageshow", ({ persisted }) => persisted && takeHandover());
    addEventListener("pagehide", () => {
      if (this.draft) keepInTab(this.draft);
      leaveHandover({ writer, draft: this.entry.draft, fragments: [location.hash, this.fragmentBefore] });
    });
    addEventListener("beforeunload", (event) => this.atRisk && event.preventDefault());
    this.restore();
  }

  open(problem: Problem) {
    if (bytesOf(problem) > mostBytesInEntry) return this.openAsDraft(problem);
    this.enter({ problem }, bareAddress());
    this.present(problem);
    this.updateAddress(problem, 0);
  }

  openDraft(draft: Draft) {
    this.enter({ draft: draft.id }, bareAddress());
    keepInTab(draft);
    this.restore();
  }

  /** A problem that exists nowhere else, such as a dropped file, is a draft from the start. */
  openAsDraft(problem: Problem) {
    this.enter({ draft: token() }, bareAddress());
    this.present(problem);
    this.save(problem);
  }

  changed(problem: Problem) {
    // The new entry keeps the address until it has its own, since that may be the only place with a link's files.
    if (!this.isWriter()) this.enter({ draft: token() }, location.href);
    this.save(problem);
  }

  /** Another tab or witness was chosen, which makes no draft. */
  viewed(problem: Problem) {
    if (this.isWriter()) return this.save(problem);
    if (this.draft) this.draft = { ...this.draft, fields: { ...this.draft.fields, views: problem.views } };
    else if (bytesOf(problem) <= mostBytesInEntry) this.setEntry({ problem });
    this.updateAddress(problem, 0);
  }

  /** What is on the screen stays there, and its next edit makes a new draft. */
  forget({ id }: Draft) {
    if (id === this.draft?.id) this.draft = undefined;
  }

  private isWriter() {
    return this.draft?.writer === this.writer && this.draft.id === this.entry.draft;
  }

  private async save(problem: Problem) {
    const before = this.draft;
    const draft = draftOf(problem, this.entry.draft ?? token(), this.writer);
    this.draft = draft;
    const { inTab, listed } = saveDraft(draft);
    const secure = () => {
      const stored = (inTab || listed) && (!hasFiles(problem) || this.storedFiles === problem.files);
      const fits = bytesOf(problem) <= mostBytesInEntry;
      if (!stored || this.entry.problem) this.setEntry({ draft: draft.id, ...(!stored && fits && { problem }) });
      this.atRisk = !stored && !fits;
    };
    secure();
    if (!listed) this.warn(noRoom);
    this.updateAddress(problem, pauseMilliseconds);
    // Otherwise a browser that is short of room may clear the site's data.
    if (!this.askedToPersist) navigator.storage?.persist?.().catch(() => {});
    this.askedToPersist = true;
    try {
      if (hasFiles(problem)) await storeFiles(problem.files);
      this.storedFiles = problem.files;
      if (before?.id === draft.id && before.filesKey !== draft.filesKey) releaseFiles(before);
    } catch {
      this.storedFiles = undefined;
      this.warn(noRoom);
    }
    if (this.draft === draft && this.entry.draft === draft.id) secure();
  }

  private enter(entry: Entry, address: string) {
    if (this.draft) keepInTab(this.draft);
    this.entry = entry;
    this.fragmentBefore = location.hash;
    history.pushState(entry, "", address);
  }

  private setEntry(entry: Entry, address?: string) {
    this.entry = entry;
    try {
      history.replaceState(entry, "", address);
    } catch {
      // Browsers limit how often this may be done. The address is set again after the next pause.
    }
  }

  private present(problem: Problem, draft?: Draft) {
    this.draft = draft;
    this.atRisk = false;
    if (draft) keepInTab(draft);
    this.warn(undefined);
    this.show(problem);
  }

  private async restore() {
    const turn = ++this.turn;
    this.entry = history.state ?? {};
    this.fragmentBefore = location.hash;
    if (!history.state && !location.hash) {
      const latest = listDrafts().find(({ fields }) => fields.text.trim());
      this.setEntry(latest ? { draft: latest.id } : { welcome: true });
    }
    const { draft: id, problem: held, welcome } = this.entry;
    const draft = id === undefined ? undefined : findDraft(id);
    try {
      const problem = held ?? (draft ? await this.load(draft) : await fromFragment(location.hash));
      if (turn !== this.turn) return;
      const whole = !draft || held || Object.keys(problem?.files ?? {}).length >= draft.fileCount;
      // A draft whose files are missing is nobody's: it keeps their key, and the address stays as it is.
      this.present(
        problem ?? (welcome ? this.welcome : empty),
        draft && !whole ? { ...draft, writer: undefined } : draft,
      );
      if (!whole)
        return this.warn("The browser has lost the schema files of this draft. Add them again under Schemas.");
      if (draft) relist(draft);
      if (problem && this.isWriter() && (held || (hasFiles(problem) && this.storedFiles !== problem.files)))
        this.save(problem);
      else if (problem && (draft || held)) this.updateAddress(problem, 0);
    } catch (error) {
      if (turn !== this.turn) return;
      this.present(empty);
      this.warn(messageOf(error));
    }
  }

  private async load({ fields, filesKey, fileCount }: Draft): Promise<Problem> {
    if (!fileCount) return { ...fields, files: {} };
    this.storedFiles = await loadFiles(filesKey);
    const files = this.storedFiles ?? (await fromFragment(location.hash).catch(() => undefined))?.files;
    return { ...fields, files: files ?? {} };
  }

  private updateAddress(problem: Problem, pause: number) {
    const turn = ++this.turn;
    setTimeout(async () => {
      const fragment = turn === this.turn ? await toFragment(problem) : undefined;
      // A problem that is too large for a link takes the address only from one that is no longer needed.
      const needed = !this.entry.draft || (hasFiles(problem) && this.storedFiles !== problem.files);
      if (turn !== this.turn || (!fragment && needed)) return;
      this.fragmentBefore = location.hash;
      this.setEntry(this.entry, bareAddress() + (fragment ?? ""));
    }, pause);
  }
}
