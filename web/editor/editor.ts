import { acceptCompletion, autocompletion, completionKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintKeymap, setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension } from "@codemirror/state";
import {
  Decoration,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
  type ViewUpdate,
} from "@codemirror/view";
import type { Diagnostic, Range } from "../../wasm/results.ts";
import { complete } from "./completion.ts";
import { language } from "./language.ts";
import { conflictLayer, pointerLayer, type Verdict, VerdictWidget, verdictLayer } from "./marks.ts";

export interface EditorEvents {
  edit(): void;
  solve(): void;
  /** The mouse or the cursor has come to this offset, or has left. */
  point(offset: number | undefined): void;
}

/** The problem's text, and what the engine has to show in it. */
export class Editor {
  private readonly view: EditorView;
  private readonly extensions: Extension;

  constructor(parent: HTMLElement, root: Document | ShadowRoot, events: EditorEvents, readOnly = false) {
    const solve = () => {
      events.solve();
      return true;
    };
    const observe = (update: ViewUpdate) => {
      if (update.docChanged) events.edit();
      else if (update.selectionSet) queueMicrotask(() => events.point(update.state.selection.main.head));
    };
    this.extensions = [
      language,
      lineNumbers(),
      history(),
      bracketMatching(),
      highlightSpecialChars(),
      autocompletion({ override: [complete], icons: false, defaultKeymap: false }),
      placeholder("Type a formula, such as  count(a) > 2 & <down>b"),
      // Tab takes a completion and Enter stays a new line, because a name is often the start of a keyword.
      keymap.of([
        { key: "Mod-Enter", run: solve },
        { key: "Tab", run: acceptCompletion },
        ...completionKeymap.filter(({ key }) => key !== "Enter"),
        ...defaultKeymap,
        ...historyKeymap,
        ...lintKeymap,
      ]),
      [verdictLayer.field, conflictLayer.field, pointerLayer.field],
      EditorView.lineWrapping,
      EditorState.readOnly.of(readOnly),
      EditorView.contentAttributes.of({ "aria-label": readOnly ? "Definitions" : "Problem", tabindex: "0" }),
      EditorView.updateListener.of(observe),
      EditorView.domEventHandlers({
        mousemove: (event) => events.point(this.offsetUnder(event)),
        mouseleave: () => events.point(undefined),
        // The page takes dropped files; the editor would paste them.
        drop: (event) => Boolean(event.dataTransfer?.files.length),
      }),
    ];
    this.view = new EditorView({ parent, root });
  }

  get text() {
    return this.view.state.doc.toString();
  }

  /** Starts afresh with another text. This is not an edit. */
  open(text: string) {
    this.view.setState(EditorState.create({ doc: text.replace(/^\ufeff/, ""), extensions: this.extensions }));
  }

  insert(text: string) {
    this.view.dispatch(this.view.state.replaceSelection(text), { scrollIntoView: true, userEvent: "input" });
    this.view.focus();
  }

  select(range: Range) {
    const { from, to } = this.clamp(range);
    this.view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    this.view.focus();
  }

  showDiagnostics(diagnostics: Diagnostic[]) {
    const underlines = diagnostics.flatMap(({ severity, message, range, notes = [] }) => [
      ...(range ? [{ ...this.visible(range), message, severity: severity === "internal" ? "error" : severity }] : []),
      ...notes.map((note) => ({ ...this.visible(note.range), message: note.message, severity: "info" as const })),
    ]);
    this.view.dispatch(setDiagnostics(this.view.state, underlines));
  }

  showVerdicts(verdicts: Verdict[]) {
    const { doc } = this.view.state;
    const widgets = verdicts.map((verdict) => {
      const end = Math.min(verdict.offset, doc.length);
      const semicolon = /^ *;/.exec(doc.sliceString(end, end + 8))?.[0].length ?? 0;
      return Decoration.widget({ widget: new VerdictWidget(verdict), side: 1 }).range(end + semicolon);
    });
    verdictLayer.show(this.view, widgets);
  }

  showConflicts(ranges: Range[]) {
    conflictLayer.show(this.view, this.marks(ranges, "conflict"));
  }

  showPointed(range: Range | undefined) {
    pointerLayer.show(this.view, this.marks(range ? [range] : [], "pointed"));
  }

  clearMarks() {
    for (const layer of [verdictLayer, conflictLayer, pointerLayer]) layer.show(this.view, []);
  }

  private marks(ranges: Range[], name: string) {
    return ranges
      .map((range) => this.clamp(range))
      .filter(({ from, to }) => from < to)
      .map(({ from, to }) => Decoration.mark({ class: name }).range(from, to));
  }

  private clamp({ begin, end }: Range) {
    const { length } = this.view.state.doc;
    return { from: Math.min(begin.offset, length), to: Math.min(end.offset, length) };
  }

  /** An empty range, as at the end of the text, becomes the last character before it, so that it can be underlined. */
  private visible(range: Range) {
    const { from, to } = this.clamp(range);
    if (from < to) return { from, to };
    const start = Math.max(0, from - 200);
    const end = start + this.view.state.sliceDoc(start, from).trimEnd().length;
    return { from: Math.max(0, end - 1), to: end };
  }

  /** The offset of the character under the mouse, if there is one. */
  private offsetUnder({ clientX: x, clientY: y }: MouseEvent) {
    const gap = this.view.posAtCoords({ x, y });
    if (gap === null) return undefined;
    return [gap, gap - 1].find((offset) => {
      const box = offset >= 0 && offset < this.view.state.doc.length && this.view.coordsForChar(offset);
      return box && box.left <= x && x <= box.right && box.top - 4 <= y && y <= box.bottom + 4;
    });
  }
}
