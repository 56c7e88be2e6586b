// A random DTD with every type of attribute, entities and a fixed xmlns, and documents for it.

const attributeTypes = [
  ["CDATA", ["x", "y z", "1"]],
  ["CDATA", ["logo", "x"]],
  ["ID", ["x", "y", "z"]],
  ["IDREF", ["x", "y"]],
  ["IDREFS", ["x", "x y"]],
  ["NMTOKEN", ["x", "1", "logo"]],
  ["NMTOKENS", ["x", "x 1"]],
  ["ENTITY", ["logo", "own"]],
  ["ENTITIES", ["logo", "logo own"]],
  ["(x|y)", ["x", "y"]],
  ["(x|logo)", ["x", "logo"]],
];
const marks = { "": [1, 1], "?": [0, 1], "*": [0, 2], "+": [1, 2] };

export function dtd(choose) {
  const below = { r: ["a", "b", "c"], a: ["b", "c"], b: ["c", "b"], c: [] };
  const elements = Object.fromEntries(
    Object.entries(below).map(([name, children]) => {
      const kind = choose.of(
        `${name} kind`,
        children.length > 0 ? [",", ",", "|", "mixed", "EMPTY"] : ["EMPTY", "mixed", "ANY"],
      );
      const parts = children.map((child) => [
        child,
        child === name ? "?" : choose.of(`${name} ${child}`, ["?", "*", "", "+"]),
      ]);
      const [type, values] = choose.of(`${name} type`, attributeTypes);
      const fixable = !type.startsWith("ID") && !type.startsWith("ENT");
      const use = choose.of(`${name} use`, [
        "#IMPLIED",
        "#IMPLIED",
        "#REQUIRED",
        ...(fixable ? [`"${values[0]}"`, `#FIXED "${values[0]}"`] : []),
      ]);
      return [name, { kind, parts, type, values, use }];
    }),
  );
  const namespace = choose.of("xmlns", ["", "", "", "urn:a", "urn:b"]);
  const hasLogo = choose.once("logo", 2);
  const hasDash = choose.once("dash", 2);

  const model = ({ kind, parts }) => {
    if (kind === "mixed") return `(${["#PCDATA", ...parts.map(([child]) => child)].join("|")})*`;
    return kind.length > 1 ? kind : `(${parts.map((part) => part.join("")).join(kind)})`;
  };
  const text = [
    '<!NOTATION n SYSTEM "n">',
    hasLogo ? '<!ENTITY logo SYSTEM "l" NDATA n>' : "",
    hasDash ? '<!ENTITY dash "-">' : "",
    namespace && `<!ATTLIST r xmlns CDATA #FIXED "${namespace}">`,
    ...Object.entries(elements).map(
      ([name, element]) => `<!ELEMENT ${name} ${model(element)}><!ATTLIST ${name} k ${element.type} ${element.use}>`,
    ),
  ].join("\n");

  function element(dice, name, depth) {
    const { kind, parts, values, use } = elements[name];
    let attributes =
      use === "#REQUIRED" || dice.below(2) ? ` k="${use.startsWith("#FIXED") ? values[0] : dice.of(values)}"` : "";
    if (name === "r" && namespace && dice.below(2)) attributes += ` xmlns="${namespace}"`;
    const chosen = kind === "|" ? [dice.of(parts)] : kind === "EMPTY" || depth > 4 ? [] : parts;
    const words = kind === "mixed" || kind === "ANY" ? dice.of(["", "text", hasDash ? "&dash;" : " "]) : "";
    const children = chosen.map(([child, mark]) => dice.repeat(...marks[mark], () => element(dice, child, depth + 1)));
    return `<${name}${attributes}>${words}${children.join("")}</${name}>`;
  }

  function document(dice) {
    const root = element(dice, dice.of(["r", "r", "a", "b"]), 0);
    return (root.includes("own") ? '<!DOCTYPE r [<!ENTITY own SYSTEM "o" NDATA n>]>' : "") + root;
  }
  return { text, document };
}
