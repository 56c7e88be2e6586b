// The tree that pans, zooms and folds. It stays smooth at any size because elements exist only for the nodes in
// sight; when too many are in sight to be read, one path stands for them all.
import { select } from "d3-selection";
import { zoom, zoomIdentity } from "d3-zoom";
import { button, h } from "../ui/dom.ts";
import { type Branch, describe, documentAbove } from "./branches.ts";
import { type Box, type Layout, layOut } from "./layout.ts";
import { documentId, type Lights, type Place } from "./places.ts";
import { edgesShape, glowShape, nodeShape, type Shape, svgNamespace, typography } from "./shapes.ts";
import { moveCursor, outlinePath, thinned } from "./sight.ts";

const mostElements = 400;
const leastReadableScale = 0.6;
/** A small tree is better shown whole, even in little room. */
const fewBoxes = 30;
const leastScaleOfFew = 0.4;
let nextId = 0;

export function render({ tag, attributes, content = [] }: Shape): SVGElement {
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
  private lights?: Lights;
  private match?: Place;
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
    this.askForHeight();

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

  /** A document's indentation is left out, unless it is lit. */
  light(lights: Lights | undefined, hideIndentation: boolean) {
    const hadDocument = this.lights?.has(documentId);
    this.lights = lights;
    this.match = undefined;
    let changed = Boolean(hadDocument) !== Boolean(lights?.has(documentId));
    for (const { branch, id } of (hideIndentation && lights?.places.all) || []) {
      const hidden = Boolean(branch?.indentation) && !lights?.has(id);
      changed ||= hidden !== Boolean(branch?.hidden);
      if (branch) branch.hidden = hidden;
    }
    if (changed) {
      this.arrange(this.cursor?.branch);
      this.askForHeight();
      this.resize(this.size);
    }
    this.draw();
  }

  /** Unfolds the way to a node, and brings it to the middle at a size that can be read. */
  goTo(match: Place) {
    this.match = match;
    for (let above = match.parent; above?.branch; above = above.parent) above.branch.open = true;
    this.arrange(match.branch);
    this.centreMatch();
    this.draw();
  }

  private centreMatch() {
    if (!this.match || !this.cursor || (!this.overflows() && this.transform.k >= leastReadableScale)) return;
    const k = this.transform.k < leastReadableScale ? 1 : this.transform.k;
    this.show(this.size.width / 2 - k * this.cursor.x, this.size.height / 2 - k * this.cursor.y, k);
  }

  private arrange(cursor: Branch | undefined) {
    const wrapped = this.lights?.has(documentId) && this.tops[0]?.kind !== "document";
    this.layout = layOut(wrapped ? [documentAbove(this.tops)] : this.tops);
    this.cursor = this.layout.boxes.find(({ branch }) => branch === cursor) ?? this.layout.boxes[0];
  }

  private askForHeight() {
    this.element.style.setProperty("--tree-height", `${Math.round(this.layout.height * 1.15) + 24}px`);
  }

  private resize(size: { width: number; height: number } | undefined) {
    if (!size?.width) return;
    this.size = size;
    if (!this.moved) this.fit(this.layout.boxes.length <= fewBoxes ? leastScaleOfFew : leastReadableScale);
    this.centreMatch();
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
    this.moved = least === 0 && k < leastReadableScale;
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
    const lit = inSight.filter(({ branch }) => this.lights?.touches(branch));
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
      const light = this.lights?.of(box.branch);
      this.lightAttributes(box, element);
      element.classList.toggle("match", Boolean(this.match) && box === this.cursor);
      element.classList.toggle("lit", Boolean(light));
      element.classList.toggle("partly", light === "some");
      element.classList.toggle("cursor", box === this.cursor);
      if (box === this.cursor) this.svg.setAttribute("aria-activedescendant", element.id);
    }
  }

  /** The last line stands for all the attributes that have no line of their own. */
  private lightAttributes(box: Box, element: SVGElement) {
    const lit = box.branch.attributes.flatMap((attribute, line) =>
      this.lights?.of(box.branch, attribute) ? Math.min(line, box.lines.length - 1) : [],
    );
    if (lit.length === 0 && !element.classList.contains("glowing")) return;
    element.classList.toggle("glowing", lit.length > 0);
    for (const glow of element.querySelectorAll(".glow")) glow.remove();
    for (const [line, text] of element.querySelectorAll(".line").entries()) {
      if (text.classList.toggle("lit", lit.includes(line))) text.before(render(glowShape(box, line)));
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
    this.match = undefined;
    this.arrange(branch);
    const moved = this.cursor ?? box;
    const { x, y, k } = this.transform;
    this.moved = true;
    this.show(x + k * (box.x - moved.x), y + k * (box.y - moved.y));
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
    this.match = undefined;
    const [x, y] = this.transform.apply([box.x, box.y]);
    const shift = (at: number, size: number) => (at < 20 || at > size - 40 ? size / 2 - at : 0);
    this.show(this.transform.x + shift(x, this.size.width), this.transform.y + shift(y, this.size.height));
    this.draw();
  }
}
