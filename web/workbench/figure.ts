// One tree, with the other ways to read it and to save it.
import type { Part, Witness } from "../../wasm/results.ts";
import { branchesOf } from "../tree/branches.ts";
import { indented, toDot, toPng, toXml } from "../tree/exports.ts";
import { toOutline, toSvg } from "../tree/shapes.ts";
import { TreeView } from "../tree/view.ts";
import { button, download, fill, h, listing, messageOf } from "../ui/dom.ts";
import { menu } from "../ui/menu.ts";
import { counted, grouped, shortened } from "../ui/words.ts";
import { note } from "./context.ts";

export class Figure {
  readonly element: HTMLElement;
  private readonly tree: TreeView;
  private readonly stage = h("div", { class: "stage", "data-witness": true });
  private readonly caption = h("p", { class: "caption", role: "status" });
  private readonly title: string;

  constructor(
    private readonly witness: Witness,
    private readonly focusName: string,
    ...actions: HTMLElement[]
  ) {
    this.title = `A tree of ${counted(witness.nodes, "node")}`;
    this.tree = new TreeView(branchesOf(witness), this.title, focusName);
    const views: [string, () => HTMLElement][] = [
      ["Tree", () => this.tree.element],
      ["Text", () => listing(toOutline(this.tree.layout.boxes, focusName), "The tree as text")],
      ["XML", () => this.xmlView()],
    ];
    const switches = views.map(([label, view], index) =>
      button(
        label,
        () => {
          fill(this.stage, view());
          for (const [other, element] of switches.entries()) element.ariaPressed = String(other === index);
        },
        { "aria-pressed": String(index === 0) },
      ),
    );
    const switcher = h("div", { class: "segments", role: "group", "aria-label": "Show as" }, ...switches);
    const tools = h("div", { class: "tools" }, ...actions, switcher, this.saveMenu());
    fill(this.stage, this.tree.element);
    this.element = h("div", { class: "figure" }, this.stage, h("div", { class: "under" }, this.caption, tools));
    this.light(undefined, "");
  }

  /** Lights the nodes where a part of the question holds, and gives their number. */
  light(part: Part | undefined, text: string) {
    this.tree.light(part);
    const { nodes, minimal } = this.witness;
    if (!part) this.say(`${counted(nodes, "node")}${minimal ? ", the fewest possible" : ""}`);
    else {
      const verb = this.focusName === "target" ? "selects" : "holds at";
      const code = h("code", { class: "pointed" }, shortened(text, 36));
      fill(this.caption, code, ` ${verb} ${grouped(part.count)} of ${counted(nodes, "node")}`);
    }
  }

  say(text: string) {
    fill(this.caption, text);
  }

  private xmlView() {
    try {
      return listing(indented(toXml(this.witness)), "The tree as XML");
    } catch (error) {
      return note(messageOf(error));
    }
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
