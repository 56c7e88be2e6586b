// Which problem is open. Each one that is opened gets an entry in the browser's history, and so does its first edit,
// which makes it a draft. The address follows the draft, so it can be copied at any time.
import {
  draftOfTab,
  findDraft,
  listDrafts,
  loadDraft,
  saveDraft,
  setDraftOfTab,
  type Ticket,
} from "../problem/drafts.ts";
import { fromFragment, toFragment } from "../problem/link.ts";
import type { Problem } from "../problem/problem.ts";
import { messageOf } from "../ui/dom.ts";

interface Entry {
  draft?: string;
  /** The draft is only shown: it may be open in another tab, so an edit makes a copy. */
  borrowed?: boolean;
  welcome?: boolean;
}

const pauseMilliseconds = 300;
const empty: Problem = { text: "", files: {} };
const bareAddress = () => location.pathname + location.search;

export class Session {
  private ticket?: Ticket;
  private editing = false;
  /** Counts the changes of problem, so that slow work for an earlier one is dropped. */
  private turn = 0;

  constructor(
    private readonly welcome: Problem,
    private readonly show: (problem: Problem) => void,
    private readonly warn: (message: string | undefined) => void,
  ) {
    addEventListener("popstate", () => this.restore());
    // If the address changes while a reload is under way, the browser loads the old one and drops the entry's state.
    const [navigation] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
    const draft = navigation?.type === "reload" && !history.state && draftOfTab();
    if (draft) history.replaceState({ draft }, "");
    this.restore();
  }

  open(problem: Problem) {
    this.enter({});
    this.present(problem);
    this.updateAddress(problem, 0);
  }

  openDraft(id: string) {
    this.enter({ draft: id });
    this.restore();
  }

  /** A problem that exists nowhere else, such as a dropped file, is a draft from the start. */
  openAsDraft(problem: Problem) {
    this.present(problem);
    this.changed(problem);
  }

  changed(problem: Problem) {
    if (!this.editing) this.enter({});
    this.editing = true;
    const unsaved = () => this.warn("The browser has no room for this draft. Use Share to keep it as a file.");
    try {
      const { ticket, filesSaved } = saveDraft(problem, this.ticket);
      if (ticket.id !== this.ticket?.id) history.replaceState({ draft: ticket.id }, "");
      this.hold(ticket);
      filesSaved.catch(unsaved);
    } catch {
      // The stored draft is now behind, so a reload must go by the address.
      if (history.state?.draft) history.replaceState({}, "");
      this.hold(undefined);
      unsaved();
    }
    this.updateAddress(problem, pauseMilliseconds);
  }

  private enter(entry: Entry) {
    history.pushState(entry, "", bareAddress());
  }

  private hold(ticket?: Ticket) {
    this.ticket = ticket;
    setDraftOfTab(ticket?.id);
  }

  private present(problem: Problem, ticket?: Ticket) {
    this.hold(ticket);
    this.editing = Boolean(ticket);
    this.warn(undefined);
    this.show(problem);
  }

  private async restore() {
    const turn = ++this.turn;
    if (!history.state && !location.hash) {
      const latest = listDrafts().find(({ text }) => text.trim());
      history.replaceState(latest ? { draft: latest.id, borrowed: true } : { welcome: true }, "");
    }
    const entry: Entry = history.state ?? {};
    const draft = entry.draft === undefined ? undefined : findDraft(entry.draft);
    try {
      const problem = draft ? await loadDraft(draft) : await fromFragment(location.hash);
      if (turn !== this.turn) return;
      this.present(problem ?? (entry.welcome ? this.welcome : empty), entry.borrowed ? undefined : draft);
      if (draft && problem) this.updateAddress(problem, 0);
    } catch (error) {
      if (turn !== this.turn) return;
      this.present(empty);
      this.warn(messageOf(error));
    }
  }

  private updateAddress(problem: Problem, pause: number) {
    const turn = ++this.turn;
    setTimeout(async () => {
      const fragment = turn === this.turn ? await toFragment(problem) : undefined;
      if (turn === this.turn) history.replaceState(history.state, "", bareAddress() + (fragment ?? ""));
    }, pause);
  }
}
