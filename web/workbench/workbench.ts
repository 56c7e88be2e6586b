// The editor and its answers. The page and the embedded examples are both this, in different frames.
import type { Client } from "../../wasm/client.ts";
import type { Options } from "../../wasm/requests.ts";
import { Editor } from "../editor/editor.ts";
import { palette } from "../editor/palette.ts";
import type { Problem } from "../problem/problem.ts";
import { button, h } from "../ui/dom.ts";
import { Answers, type Surroundings } from "./answers.ts";

export interface Settings extends Pick<Options, "timeout" | "memory" | "method"> {
  /** Whether to solve as the user types. */
  live: boolean;
}

export interface Frame {
  client: Client;
  root: Document | ShadowRoot;
  settings: Settings;
  /** Called when the user has changed the problem. */
  onchange(problem: Problem): void;
  /** Goes at the end of the toolbar. */
  tools: HTMLElement[];
}

const pauseMilliseconds = 250;

export class Workbench {
  readonly element: HTMLElement;
  problem: Problem = { text: "", files: {} };
  private readonly around: Surroundings;
  private answers?: Answers;
  private timer = 0;

  constructor(private readonly frame: Frame) {
    const field = h("div", { class: "editor" });
    const editor: Editor = new Editor(field, frame.root, {
      edit: () => this.change({ text: editor.text }),
      solve: () => this.solve(),
      point: (offset) => this.answers?.point(offset),
    });
    const signs = palette((sign) => editor.insert(sign));
    const showSigns = () => {
      signs.hidden = !signs.hidden;
      signsButton.ariaExpanded = String(!signs.hidden);
    };
    const signsButton = button("Signs", showSigns, { class: "quiet", "aria-expanded": "false" });
    const solve = button("Solve", () => this.solve(), { class: "primary", title: "Ctrl+Enter" });
    const stop = button("Stop", () => this.answers?.stop(), { class: "stop" });
    const toolbar = h(
      "div",
      { class: "toolbar" },
      solve,
      stop,
      h("span", { class: "gap" }),
      signsButton,
      ...frame.tools,
    );
    const output = h("section", { class: "answers", "aria-label": "Answers", tabindex: -1 });
    const announcer = h("p", { class: "unseen", role: "status" });
    this.element = h(
      "div",
      { class: "workbench" },
      h("div", { class: "source" }, field, signs, toolbar),
      output,
      announcer,
    );

    this.around = {
      client: frame.client,
      editor,
      output,
      cardStates: [],
      document: {
        get: () => this.problem.document,
        set: (document) => this.keep({ document }),
      },
      showBusy(busy) {
        // Not `disabled`, which would take the focus from someone who has just pressed it.
        stop.ariaDisabled = String(!busy);
      },
      announce(text) {
        announcer.textContent = text;
      },
    };
  }

  open(problem: Problem) {
    const { editor, output } = this.around;
    editor.open(problem.text);
    this.problem = { ...problem, text: editor.text };
    this.around.cardStates = [];
    output.replaceChildren();
    this.solve();
  }

  /** Applies a change by the user, and answers again after a pause. */
  change(changes: Partial<Problem>) {
    this.keep(changes);
    this.answers?.expire();
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.restart(this.frame.settings.live), pauseMilliseconds);
  }

  solve() {
    this.restart(true);
  }

  /** Ends all work, as when the example leaves the page. */
  stop() {
    clearTimeout(this.timer);
    this.answers?.stop();
  }

  private keep(changes: Partial<Problem>) {
    this.problem = { ...this.problem, ...changes };
    this.frame.onchange(this.problem);
  }

  private restart(solving: boolean) {
    const { timeout, memory, method } = this.frame.settings;
    clearTimeout(this.timer);
    this.answers?.expire();
    this.around.editor.clearMarks();
    this.answers = new Answers(this.problem, { timeout, memory, method }, this.around);
    this.answers.start(solving);
  }
}
