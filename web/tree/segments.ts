// A tree as text or as XML, in pieces that know their node, so that the lit ones can be marked.
import type { Item, Witness } from "../../wasm/results.ts";
import { attributeText, isBlank, visibleSpace } from "./branches.ts";
import type { Box } from "./layout.ts";
import { documentId, type Lights } from "./places.ts";
import { outlineLine } from "./shapes.ts";

export interface Segment {
  text: string;
  id?: number;
}

const mostCharacters = 200_000;
/** A node takes two characters at the least, on average. */
const mostNodes = mostCharacters / 2;

export function outlineSegments(boxes: Box[], focusName: string, lights?: Lights): Segment[] {
  return boxes.flatMap((box, index) => {
    const { branch } = box;
    const line = outlineLine(box, focusName);
    let from = line.length - line.trimStart().length;
    const segments: Segment[] = [{ text: (index > 0 ? "\n" : "") + line.slice(0, from) }];
    const take = (to: number, id?: number) => {
      segments.push({ text: line.slice(from, to), id });
      from = to;
    };
    take(branch.attributes.length > 0 ? from + branch.label.length : line.length, lights?.places.idOf(branch));
    for (const attribute of branch.attributes) {
      take(from + 1);
      take(from + attributeText(attribute).length, lights?.places.idOf(branch, attribute));
    }
    take(line.length);
    return segments;
  });
}

interface Written {
  id: number;
  attributes?: Map<string, number>;
}

/** The first nodes of the expanded tree, in document order. Each copy of a repeat or a nest has the ids of the first. */
export function expandedOrder({ forest, defs = {} }: Witness) {
  const order: Written[] = [];
  const tasks: (() => void)[] = [];
  let [element, other] = [0, documentId];
  const copy = (from: number, times: string) => {
    const once = order.slice(from);
    for (let made = 1; made < Number(times) && once.length > 0 && order.length < mostNodes; made++) {
      for (const node of once) order.push(node);
    }
  };
  const visitAll = (items: Item[], atHole?: () => void) => {
    for (const item of items.toReversed()) tasks.push(() => visit(item, atHole));
  };
  function visit(item: Item, atHole?: () => void) {
    let from = order.length;
    if ("labels" in item) {
      const attributes = new Map(Object.keys(item.attributes ?? {}).map((name) => [name, --other]));
      order.push({ id: element++, attributes });
      visitAll(item.children ?? [], atHole);
    } else if ("use" in item) visitAll(defs[item.use] ?? [], atHole);
    else if ("hole" in item) atHole?.();
    else if ("repeat" in item) {
      tasks.push(() => copy(from, item.repeat));
      visitAll(item.items, atHole);
    } else if ("nest" in item) {
      tasks.push(() => copy(from, item.nest));
      visitAll(item.around, () => {
        copy(from, item.nest);
        tasks.push(() => {
          from = order.length;
        });
        visitAll(item.items, atHole);
      });
    } else order.push({ id: --other });
  }
  visitAll(forest);
  while (tasks.length > 0 && order.length < mostNodes) tasks.pop()?.();
  return order;
}

const token = /<!--.*?-->|<\?.*?\?>|<!DOCTYPE[^[>]*(?:\[.*?\]\s*)?>|<[^>"]*(?:"[^"]*"[^>"]*)*>|[^<]+/gs;
const isStartTag = (text = "") => /^<[^/!?]/.test(text);
const opens = (text = "") => isStartTag(text) && !text.endsWith("/>");

function tagSegments(tag: string, node: Written | undefined): Segment[] {
  return tag.split(/(?<=\s)([^\s=]+="[^"]*")/).map((text, index) => {
    const attribute = index % 2 === 1 ? node?.attributes?.get(text.slice(0, text.indexOf("="))) : undefined;
    return { text, id: attribute ?? node?.id };
  });
}

/** A line for each node, but for an element that holds only text. White space is left out, unless it is lit. */
export function xmlSegments(xml: string, order: Written[] = [], lights?: Lights) {
  const tokens = xml.slice(0, mostCharacters).match(token) ?? [];
  const segments: Segment[] = [];
  const isOnlyText = (at: number) =>
    opens(tokens[at - 1]) && !tokens[at]?.startsWith("<") && Boolean(tokens[at + 1]?.startsWith("</"));
  let [depth, next] = [0, 0];
  for (const [at, text] of tokens.entries()) {
    const blank = isBlank(text);
    const isNode = !/^<(\/|!DOCTYPE|\?xml\s)/.test(text) && !(blank && depth === 0);
    while (isStartTag(text) && next < order.length && !order[next]?.attributes) next++;
    const node = isNode && (isStartTag(text) || !order[next]?.attributes) ? order[next++] : undefined;
    if (blank && !isOnlyText(at) && !lights?.has(node?.id)) continue;
    if (text.startsWith("</")) depth--;
    if (segments.length > 0 && !isOnlyText(at) && !isOnlyText(at - 1)) {
      segments.push({ text: `\n${"  ".repeat(Math.max(0, Math.min(depth, 100)))}` });
    }
    if (isStartTag(text)) segments.push(...tagSegments(text, node));
    else segments.push({ text: blank && !isOnlyText(at) ? visibleSpace(text) : text, id: node?.id });
    if (opens(text)) depth++;
  }
  return xml.length > mostCharacters ? [...segments, { text: "\n… (cut short here)" }] : segments;
}
