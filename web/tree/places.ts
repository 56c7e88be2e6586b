// The nodes of a drawing by the numbers that the engine gives them, and which of them are lit. The engine numbers the
// elements and the other nodes apart; here an element's id is its number, and the others count down from -1.
import type { Part } from "../../wasm/results.ts";
import type { Attribute, Branch } from "./branches.ts";

export const documentId = -1;
const mostPlaces = 1_000_000;

export interface Place {
  id: number;
  /** For an attribute, its element's. The document node may have none. */
  branch?: Branch;
  attribute?: Attribute;
  parent?: Place;
  /** Among the siblings with the same test, from 1; 0 if there is no other. */
  position: number;
}

function childPlaces(parent: Place, branches: Branch[]) {
  const counts = new Map<string, number>();
  const places = branches.map((branch): Place => {
    const position = (counts.get(branch.test) ?? 0) + 1;
    counts.set(branch.test, position);
    return { id: 0, branch, parent, position };
  });
  for (const place of places) if (counts.get(place.branch?.test ?? "") === 1) place.position = 0;
  return places;
}

export class Places {
  /** In the order of the drawing, folded or not. */
  readonly all: Place[] = [];
  private readonly ids = new Map<Branch | Attribute, number>();

  constructor(tops: Branch[]) {
    const branch = tops[0]?.kind === "document" ? tops[0] : undefined;
    const document = { id: documentId, branch, position: 0 };
    this.all.push(document);
    let [element, other] = [0, documentId];
    const pending = childPlaces(document, branch?.children() ?? tops).reverse();
    for (let place = pending.pop(); place?.branch && this.all.length < mostPlaces; place = pending.pop()) {
      const { branch } = place;
      if (branch.kind !== "pill") this.add(branch, place, branch.kind === "element" ? element++ : --other);
      for (const attribute of branch.attributes.toSorted((a, b) => a.index - b.index)) {
        this.add(attribute, { id: 0, branch, attribute, parent: place, position: 0 }, --other);
      }
      for (const child of childPlaces(place, branch.children()).reverse()) pending.push(child);
    }
  }

  idOf(branch: Branch, attribute?: Attribute) {
    return branch.kind === "document" ? documentId : this.ids.get(attribute ?? branch);
  }

  private add(drawn: Branch | Attribute, place: Place, id: number) {
    place.id = id;
    this.ids.set(drawn, id);
    this.all.push(place);
  }
}

/** An XPath that selects just this node of a document, as in /a/b[2]/@c. */
export function locationOf(place: Place) {
  const steps = [];
  for (let at: Place = place; at.parent; at = at.parent) {
    steps.push(at.attribute ? `@${at.attribute.name}` : `${at.branch?.test}${at.position ? `[${at.position}]` : ""}`);
  }
  return `/${steps.reverse().join("/")}`;
}

export class Lights {
  /** Whether the part holds in every copy of a node, or in some. */
  private readonly byId = new Map<number | undefined, "all" | "some">();

  constructor(
    readonly places: Places,
    part: Part | undefined,
  ) {
    for (const number of part?.nodes ?? []) this.byId.set(number, "all");
    for (const number of part?.partly ?? []) this.byId.set(number, "some");
    for (const number of part?.others ?? []) this.byId.set(documentId - number, "all");
    for (const number of part?.othersPartly ?? []) this.byId.set(documentId - number, "some");
  }

  has(id: number | undefined) {
    return this.byId.has(id);
  }

  at(id: number | undefined) {
    return this.byId.get(id);
  }

  of(branch: Branch, attribute?: Attribute) {
    return this.at(this.places.idOf(branch, attribute));
  }

  /** Whether the node is lit, or one of its attributes. */
  touches(branch: Branch) {
    return Boolean(this.of(branch)) || branch.attributes.some((attribute) => this.of(branch, attribute));
  }

  matches() {
    return this.places.all.filter(({ id }) => this.has(id));
  }
}
