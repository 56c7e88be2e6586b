// The tree that pans, zooms and folds. It stays smooth at any size because elements exist only for the nodes in
// sight; when too many are in sight to be read, one path stands for them all.
import { select } from "d3-selection";
import { zoom, zoomIdentity } from "d3-zoom";
import type { Part } from "../../wasm/results.ts";
import { button, h } from "../ui/dom.ts";
import { type Branch, describe, numberElements } from "./branches.ts";
import { type Box, type Layout, layOut } from "./layout.ts";
import { edgesShape, nodeShape, type Shape, svgNamespace, typography } from "./shapes.ts";
import { moveCursor, outlinePath, thinned } from "./sight.ts";

const mostElements = 400;
const mostNumbered = 1_000_000;
const leastReadableScale = 0.6;
let nextId = 0;

function render({ tag, attributes, content = [] }: Shape): SVGElement {
  const element = document.createElementNS(svgNamespace, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...(typeof content === "string" ? [content] : content.map(render)));
  return element;
}

const part = (tag: string, name: string) => render({ tag, attributes: { class: name } });

export class TreeView {
  readonly element: HTMLElement;
  layout: Layout;
  private readonly svg: SVGElement;
  private readonly scene = part("g", "scene");
  private readonly edges = render(edgesShape([]));
  private readonly distant = part("path", "distant");
  private readonly distantLit = part("path", "distant lit");
  private readonly nodes = part("g", "nodes");
  private readonly drawn = new Map<Box, SVGElement>();
  private readonly zoom = zoom<SVGElement, unknown>().scaleExtent([0.001, 4]);
  private transform = zoomIdentity;
  private size = { width: 0, height: 0 };
  /** By element number: whether a formula holds in every copy of the element, or in some. */
  private lights = new Map<number | undefined, "all" | "some">();
  private numbered = false;
  private cursor?: Box;
  private moved = false;
  private frame = 0;

  constructor(
    private readonly tops: Branch[],
    title: string,
    private readonly focusName: string,
  ) {
    this.layout = layOut(tops);
    this.svg = render({ tag: "svg", attributes: { role: "tree", tabindex: 0, "aria-label": title, ...typography } });
    this.scene.append(this.edges, this.distant, this.distantLit, this.nodes);
    this.svg.append(this.scene);
    this.svg.addEventListener("keydown", (event) => this.press(event));
    const controls = h(
      "div",
      { class: "zoom" },
      button("+", () => this.scaleBy(1.5), { "aria-label": "Zoom in", title: "Zoom in, or Ctrl and the wheel" }),
      button("−", () => this.scaleBy(1 / 1.5), { "aria-label": "Zoom out", title: "Zoom out" }),
      button("Fit", () => this.fit(), { title: "Show the whole tree" }),
    );
    this.element = h("div", { class: "tree mutlin-tree" }, this.svg, controls);
    this.element.style.setProperty("--tree-height", `${Math.round(this.layout.height * 1.15) + 24}px`);

    // The wheel and one finger scroll the page, unless part of the tree is out of sight.
    this.zoom
      .filter((event) => {
        if (event.type === "wheel") return event.ctrlKey || event.metaKey;
        return event.type === "touchstart" ? event.touches.length > 1 || this.overflows() : !event.button;
      })
      .wheelDelta(({ deltaY, deltaMode }) => -Math.max(-30, Math.min(30, deltaMode ? deltaY * 16 : deltaY)) / 80)
      .clickDistance(4)
      .on("zoom", ({ transform, sourceEvent }) => {
        this.transform = transform;
        this.moved ||= Boolean(sourceEvent);
        cancelAnimationFrame(this.frame);
        this.frame = requestAnimationFrame(() => this.draw());
      });
    select(this.svg).call(this.zoom).on("dblclick.zoom", null);
    new ResizeObserver(([entry]) => this.resize(entry?.contentRect)).observe(this.element);
    this.cursor = this.layout.boxes[0];
    this.draw();
  }

  light(part: Part | undefined) {
    if (part && !this.numbered) numberElements(this.tops, mostNumbered);
    this.numbered ||= Boolean(part);
    this.lights = new Map();
    for (const number of part?.nodes ?? []) this.lights.set(number, "all");
    for (const number of part?.partly ?? []) this.lights.set(number, "some");
    this.draw();
  }

  private resize(size: DOMRectReadOnly | undefined) {
    if (!size?.width) return;
    this.size = size;
    if (!this.moved) this.fit(leastReadableScale);
    this.draw();
  }

  /** Shows the whole tree, or its focus or its top if that needs a scale below `least`. */
  private fit(least = 0) {
    const { width, height, boxes } = this.layout;
    const whole = Math.min(1.4, this.size.width / width, this.size.height / height);
    const k = Math.max(least, whole);
    const centre = (size: number, extent: number, at: number) =>
      k * extent <= size ? (size - k * extent) / 2 : Math.min(0, Math.max(size - k * extent, size / 2 - k * at));
    const aim = boxes.find(({ branch }) => branch.roles.includes("focus")) ?? boxes[0] ?? { x: 0, y: 0 };
    this.moved = k < leastReadableScale;
    this.show(centre(this.size.width, width, aim.x), centre(this.size.height, height, aim.y), k);
  }

  private show(x: number, y: number, k = this.transform.k) {
    this.zoom.transform(select(this.svg), zoomIdentity.translate(x, y).scale(k));
  }

  private scaleBy(factor: number) {
    this.moved = true;
    this.zoom.scaleBy(select(this.svg), factor);
  }

  private overflows() {
    const { k } = this.transform;
    return k * this.layout.width > this.size.width + 1 || k * this.layout.height > this.size.height + 1;
  }

  private draw() {
    const { boxes } = this.layout;
    const [left, top] = this.transform.invert([-40, -40]);
    const [right, bottom] = this.transform.invert([this.size.width + 40, this.size.height + 40]);
    const crosses = (box: Box, from: Box) =>
      Math.max(box.x, from.x) + box.width >= left &&
      Math.min(box.x, from.x) - box.width <= right &&
      box.y + box.height >= top &&
      from.y <= bottom;
    const small = boxes.length <= mostElements;
    const inSight = small ? boxes : boxes.filter((box) => crosses(box, box));
    const far = inSight.length > mostElements;
    const grain = far ? 1 / this.transform.k : 0;

    this.scene.setAttribute("transform", this.transform.toString());
    const linked = small ? boxes : boxes.filter((box) => box.parent && crosses(box, box.parent));
    this.edges.setAttribute("d", String(edgesShape(thinned(linked, 3 / this.transform.k)).attributes.d));
    const lit = inSight.filter(({ branch }) => this.lights.has(branch.number));
    this.distant.setAttribute("d", far ? outlinePath(thinned(inSight, grain), grain) : "");
    this.distantLit.setAttribute("d", far ? outlinePath(thinned(lit, grain), grain) : "");
    this.drawNodes(new Set([...(far ? [] : inSight), ...(this.cursor ? [this.cursor] : [])]));
  }

  private drawNodes(wanted: Set<Box>) {
    for (const [box, element] of this.drawn) {
      if (wanted.has(box)) continue;
      element.remove();
      this.drawn.delete(box);
    }
    for (const box of wanted) {
      const element = this.drawn.get(box) ?? this.createNode(box);
      const light = this.lights.get(box.branch.number);
      element.classList.toggle("lit", Boolean(light));
      element.classList.toggle("partly", light === "some");
      element.classList.toggle("cursor", box === this.cursor);
      if (box === this.cursor) this.svg.setAttribute("aria-activedescendant", element.id);
    }
  }

  private createNode(box: Box) {
    const { branch } = box;
    const element = render(nodeShape(box, this.focusName));
    element.id = `mutlin-node-${nextId++}`;
    element.role = "treeitem";
    element.ariaLevel = String(box.depth + 1);
    element.ariaLabel = describe(branch, this.focusName);
    if (branch.branching) element.ariaExpanded = String(branch.open);
    element.addEventListener("click", () => this.toggle(box));
    this.nodes.append(element);
    this.drawn.set(box, element);
    return element;
  }

  /** Folds or unfolds a node, which keeps its place on the screen. */
  private toggle(box: Box) {
    const { branch } = box;
    if (!branch.branching) return;
    branch.open = !branch.open;
    this.layout = layOut(this.tops);
    this.cursor = this.layout.boxes.find((other) => other.branch === branch) ?? box;
    const { x, y, k } = this.transform;
    this.moved = true;
    this.show(x + k * (box.x - this.cursor.x), y + k * (box.y - this.cursor.y));
    this.draw();
  }

  private press(event: KeyboardEvent) {
    const { key } = event;
    const { cursor } = this;
    if (!cursor || event.ctrlKey || event.metaKey || event.altKey) return;
    const next = moveCursor(this.layout.boxes, cursor, key);
    if (next === "toggle") this.toggle(cursor);
    else if (next) this.reveal(next);
    else if (key === "+" || key === "=") this.scaleBy(1.5);
    else if (key === "-") this.scaleBy(1 / 1.5);
    else if (key === "0") this.fit();
    else return;
    event.preventDefault();
  }

  private reveal(box: Box) {
    this.cursor = box;
    const [x, y] = this.transform.apply([box.x, box.y]);
    const shift = (at: number, size: number) => (at < 20 || at > size - 40 ? size / 2 - at : 0);
    this.show(this.transform.x + shift(x, this.size.width), this.transform.y + shift(y, this.size.height));
    this.draw();
  }
}
