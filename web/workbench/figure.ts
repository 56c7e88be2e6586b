// One tree, with the other ways to read it and to save it.
import type { Part, Question, Witness } from "../../wasm/results.ts";
import { type Branch, branchesOf } from "../tree/branches.ts";
import { toDot, toPng, toXml } from "../tree/exports.ts";
import { Lights, type Place, Places } from "../tree/places.ts";
import { expandedOrder, outlineSegments, type Segment, xmlSegments } from "../tree/segments.ts";
import { toSvg } from "../tree/shapes.ts";
import { TreeView } from "../tree/view.ts";
import { button, download, fill, h, listing, messageOf } from "../ui/dom.ts";
import { menu } from "../ui/menu.ts";
import { counted, grouped, shortened } from "../ui/words.ts";
import { note } from "./context.ts";
import { MatchList } from "./matches.ts";

const views = ["Tree", "Text", "XML"] as const;
export type FigureView = (typeof views)[number];

function findingOf({ reason, selects, count }: Part, nodes: string) {
  if (reason) return `has no value here: ${reason}`;
  if (selects) return `selects ${count === "0" ? "nothing" : counted(count, "node")}`;
  return `holds at ${grouped(count)} of ${counted(nodes, "node")}`;
}

export class Figure {
  readonly element: HTMLElement;
  view: FigureView = "Tree";
  private readonly tops: Branch[];
  private readonly tree: TreeView;
  private readonly stage = h("div", { class: "stage", "data-witness": true });
  private readonly caption = h("p", { class: "caption", role: "status" });
  private readonly switches = views.map((view) => button(view, () => this.showAs(view)));
  private readonly title: string;
  private places?: Places;
  private lights?: Lights;
  private matchList?: MatchList;
  private match?: Place;

  constructor(
    private readonly witness: Witness,
    private readonly focusName: string,
    ...actions: HTMLElement[]
  ) {
    this.title = `A tree of ${counted(witness.nodes, "node")}`;
    this.tops = branchesOf(witness);
    this.tree = new TreeView(this.tops, this.title, focusName);
    const switcher = h("div", { class: "segments", role: "group", "aria-label": "Show as" }, ...this.switches);
    const tools = h("div", { class: "tools" }, ...actions, switcher, this.saveMenu());
    this.element = h("div", { class: "figure" }, this.stage, h("div", { class: "under" }, this.caption, tools));
    this.light(undefined, "");
    this.showAs("Tree");
  }

  /** For a document of the user's: its indentation is not drawn, and what is lit is listed too. */
  listMatches() {
    this.matchList = new MatchList((match) => {
      this.match = match;
      this.tree.goTo(match);
      this.refresh();
    });
    this.element.append(this.matchList.element);
  }

  /** Lights the nodes where a part of the question holds, or that it selects, and gives their number. */
  light(part: Part | undefined, text: string) {
    if (part || this.matchList) this.places ??= new Places(this.tops);
    this.lights = this.places && new Lights(this.places, part);
    this.match = undefined;
    this.tree.light(this.lights, Boolean(this.matchList));
    this.refresh();
    this.matchList?.show(this.lights?.matches() ?? []);
    const { nodes, minimal } = this.witness;
    if (!part) this.say(`${counted(nodes, "node")}${minimal ? ", the fewest possible" : ""}`);
    else fill(this.caption, h("code", { class: "pointed" }, shortened(text, 36)), ` ${findingOf(part, nodes)}`);
  }

  say(text: string) {
    fill(this.caption, text);
  }

  showAs(view: FigureView) {
    this.view = view;
    for (const element of this.switches) element.ariaPressed = String(element.textContent === view);
    if (view === "Tree") fill(this.stage, this.tree.element);
    this.refresh();
  }

  /** Writes the text or the XML again, with the marks as they now are. */
  private refresh() {
    const { view, lights, witness } = this;
    if (view === "Tree") return;
    try {
      const segments =
        view === "Text"
          ? outlineSegments(this.tree.layout.boxes, this.focusName, lights)
          : xmlSegments(toXml(witness), lights && expandedOrder(witness), lights);
      this.showListing(segments, view === "Text" ? "The tree as text" : "The tree as XML");
    } catch (error) {
      fill(this.stage, note(messageOf(error)));
    }
  }

  private showListing(segments: Segment[], label: string) {
    const element = listing("", label);
    for (const { text, id } of segments) {
      const light = text && this.lights?.at(id);
      element.append(light ? h("mark", { class: `${light}${id === this.match?.id ? " match" : ""}` }, text) : text);
    }
    element.normalize();
    const { scrollTop = 0 } = this.stage.querySelector("pre") ?? {};
    fill(this.stage, element);
    const current = element.querySelector<HTMLElement>(".match");
    element.scrollTop = current ? current.offsetTop - element.clientHeight / 2 : scrollTop;
  }

  private saveMenu() {
    const svg = () => toSvg(this.tree.layout, this.title, this.focusName);
    const text = (content: string, type: string) => new Blob([content], { type });
    const formats: Record<string, () => Blob | Promise<Blob>> = {
      SVG: () => text(svg(), "image/svg+xml"),
      PNG: () => toPng(svg(), this.tree.layout),
      DOT: () => text(toDot(this.tree.layout, this.focusName), "text/vnd.graphviz"),
      XML: () => text(toXml(this.witness), "application/xml"),
      JSON: () => text(JSON.stringify(this.witness), "application/json"),
    };
    const save = async (format: string, make: () => Blob | Promise<Blob>) => {
      try {
        download(`witness.${format.toLowerCase()}`, await make());
      } catch (error) {
        this.say(messageOf(error));
      }
    };
    return menu(
      "Save",
      Object.entries(formats).map(([format, make]) => [format, () => save(format, make)]),
    );
  }
}

/** The innermost part at an offset of the text. */
export function partAt(parts: Part[], offset: number | undefined) {
  if (offset === undefined) return undefined;
  const length = ({ range }: Part) => range.end.offset - range.begin.offset;
  return parts
    .filter(({ range }) => range.begin.offset <= offset && offset < range.end.offset)
    .sort((a, b) => length(a) - length(b))[0];
}

/** The part that is a whole operand. */
export function partOf(parts: Part[], operand: Question["operands"][number] | undefined) {
  const { begin, end } = operand?.range ?? {};
  return parts.find(({ range }) => range.begin.offset === begin?.offset && range.end.offset === end?.offset);
}
