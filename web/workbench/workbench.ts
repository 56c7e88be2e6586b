// The editor and its answers. The page and the embedded examples are both this, in different frames.
import type { Options } from "../../wasm/requests.ts";
import { Editor } from "../editor/editor.ts";
import { palette } from "../editor/palette.ts";
import type { Problem } from "../problem/problem.ts";
import { button, h } from "../ui/dom.ts";
import { Answers } from "./answers.ts";
import { Marking } from "./marking.ts";
import { Output } from "./output.ts";
import { type Clients, type Surroundings, Work } from "./work.ts";

export interface Settings extends Pick<Options, "timeout" | "memory" | "method"> {
  /** Whether to solve as the user types. */
  live: boolean;
}

export interface Frame {
  clients: Clients;
  root: Document | ShadowRoot;
  settings: Settings;
  /** Definitions and files that the problem may use as its own. */
  shared?: Problem;
  /** Called when the user has changed the problem. */
  onchange(problem: Problem): void;
  /** Called when the user has chosen a tab or a witness. */
  onview(problem: Problem): void;
  /** Goes at the end of the toolbar. */
  tools: HTMLElement[];
}

const pauseMilliseconds = 250;

export class Workbench {
  readonly element: HTMLElement;
  problem: Problem = { text: "", files: {} };
  private readonly around: Surroundings;
  private readonly solveButton = button("Solve", () => this.solve(), { class: "primary", title: "Ctrl+Enter" });
  private answers?: Answers | Marking;
  private work?: Work;
  /** Whether no answer is to be shown before Solve is pressed. */
  private waiting = false;
  private timer = 0;

  constructor(private readonly frame: Frame) {
    const field = h("div", { class: "editor" });
    const editor: Editor = new Editor(field, frame.root, {
      edit: () => this.change({ text: editor.text }),
      solve: () => this.solve(),
      point: (offset) => this.answers instanceof Answers && this.answers.point(offset),
    });
    const signs = palette((sign) => editor.insert(sign));
    const showSigns = () => {
      signs.hidden = !signs.hidden;
      signsButton.ariaExpanded = String(!signs.hidden);
    };
    const signsButton = button("Signs", showSigns, { class: "quiet", "aria-expanded": "false" });
    const stop = button("Stop", () => this.work?.stop(), { class: "stop" });
    const toolbar = h(
      "div",
      { class: "toolbar" },
      this.solveButton,
      stop,
      h("span", { class: "gap" }),
      signsButton,
      ...frame.tools,
    );
    const output = new Output();
    const announcer = h("p", { class: "unseen", role: "status" });
    this.element = h(
      "div",
      { class: "workbench" },
      h("div", { class: "source" }, field, signs, toolbar),
      output.element,
      announcer,
    );

    this.around = {
      editor,
      output,
      shared: frame.shared,
      problem: () => this.problem,
      change: (changes) => this.change(changes),
      keepDocument: (document) => this.keep({ document }, frame.onchange),
      keepViews: (views) => this.keep({ views }, frame.onview),
      solve: () => this.solve(),
      showBusy(busy) {
        // Not `disabled`, which would take the focus from someone who has just pressed it.
        stop.ariaDisabled = String(!busy);
      },
      announce(text) {
        announcer.textContent = text;
      },
    };
  }

  open(problem: Problem, waiting = false) {
    const { editor, output } = this.around;
    editor.open(problem.text);
    this.problem = { ...problem, text: editor.text };
    this.waiting = waiting;
    output.clear();
    this.restart(!waiting);
  }

  /** Applies a change by the user, and answers again after a pause. The tabs stay chosen, but not the witnesses. */
  change(changes: Partial<Problem>) {
    const tabs = Object.entries(this.problem.views ?? {}).flatMap(([at, { tab }]) => (tab ? [[at, { tab }]] : []));
    this.keep({ views: tabs.length > 0 ? Object.fromEntries(tabs) : undefined, ...changes }, this.frame.onchange);
    this.expire();
    this.timer = window.setTimeout(() => this.restart(this.frame.settings.live && !this.waiting), pauseMilliseconds);
  }

  solve() {
    this.waiting = false;
    this.restart(true);
  }

  /** Ends all work, as when the example leaves the page. */
  stop() {
    clearTimeout(this.timer);
    this.work?.stop(true);
  }

  private keep(changes: Partial<Problem>, tell: (problem: Problem) => void) {
    this.problem = { ...this.problem, ...changes };
    tell(this.problem);
  }

  private expire() {
    clearTimeout(this.timer);
    this.work?.expire();
    this.around.output.expire();
  }

  private restart(solving: boolean) {
    const { timeout, memory, method } = this.frame.settings;
    const { solution } = this.problem;
    this.expire();
    this.around.editor.clearMarks();
    this.solveButton.textContent = solution === undefined ? "Solve" : "Check";
    const work = new Work(this.frame.clients, { timeout, memory, method, bushy: true }, this.around);
    this.work = work;
    this.answers = solution === undefined ? new Answers(work, this.around) : new Marking(solution, work, this.around);
    this.answers.start(solving);
  }
}
