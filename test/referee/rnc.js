// A random RELAX NG grammar, in which one name may have several definitions, and documents for it.

const values = [
  ["text", ["x", "", "p:x"]],
  ["xsd:token", ["x", " y", "u:x"]],
  ["xsd:int", ["1", "02"]],
  ["xsd:NCName", ["x", "logo"]],
  ["xsd:Name", ["x", "u:x"]],
  ["xsd:QName", ["p:x", "o:y", "x"]],
  ['xsd:QName "p:x"', ["p:x", "q:x"]],
  ['(xsd:QName "q:x" | xsd:QName "o:y")', ["p:x", "o:y"]],
  ['("x" | "u:x")', ["x", "u:x"]],
  ["xsd:ENTITY", ["logo"]],
  ["xsd:anyURI", ["x", "u:x"]],
  ['xsd:token { pattern = "[^\\p{C}\\p{Z}]+" }', ["x", "1"]],
  ["list { xsd:int, xsd:NCName? }", ["1", "1 x"]],
  ['(xsd:NCName - "x")', ["y", "logo"]],
];
const marks = { "": [1, 1], "?": [0, 1], "*": [0, 2], "+": [1, 2] };

export function rnc(choose) {
  const below = { r: ["a", "b", "b2"], a: ["b", "c"], b: ["c"], b2: [], c: [] };
  const definitions = Object.fromEntries(
    Object.entries(below).map(([key, children]) => {
      const parts = children.map((child) => [child, choose.of(`${key} ${child}`, ["?", "*", "", "+"])]);
      const definition = {
        name: key[0],
        joint: choose.of(`${key} joint`, key === "r" ? [",", "|"] : [",", "|", "&"]),
        parts: choose.once(`${key} is a leaf`, 6) ? [] : parts,
        value: choose.of(`${key} value`, values),
        attribute: choose.of(`${key} attribute`, values),
        optional: !choose.once(`${key} required`, 3),
        identity: key[0] === "b" ? undefined : choose.of(`${key} id`, [undefined, undefined, "ID", "IDREF", "NCName"]),
        dead: choose.once(`${key} dead`, 8),
      };
      return [key, definition];
    }),
  );
  const namespace = choose.seed % 2 === 0 ? "urn:t" : "";

  const text = [
    `default namespace = "${namespace}" namespace p = "urn:p" namespace q = "urn:p" namespace o = "urn:o"`,
    "start = r",
    ...Object.entries(definitions).map(([key, { name, joint, parts, value, attribute, optional, identity, dead }]) => {
      const content = parts.length > 0 ? parts.map((part) => part.join("")).join(` ${joint} `) : value[0];
      const attributes = `attribute k { ${attribute[0]} }${optional ? "?" : ""}${identity ? `, attribute id { xsd:${identity} }?` : ""}`;
      return `${key} = element ${name} { ${attributes}, ((${content})${dead ? " | (notAllowed, element d { token, token })" : ""}) }`;
    }),
  ].join("\n");

  function element(dice, key) {
    const { name, joint, parts, value, attribute, optional, identity } = definitions[key];
    let attributes = !optional || dice.below(2) ? ` k="${dice.of(attribute[1])}"` : "";
    if (identity && dice.below(3) === 0) attributes += ` id="${dice.of(["x", "y"])}"`;
    if (key === "r") attributes += ` xmlns="${namespace}" xmlns:p="urn:p" xmlns:q="urn:p" xmlns:o="urn:o"`;
    const chosen =
      joint === "|" && parts.length > 0
        ? [dice.of(parts)]
        : joint === "&" && dice.below(2)
          ? parts.toReversed()
          : parts;
    const children = chosen.map(([child, mark]) => dice.repeat(...marks[mark], () => element(dice, child)));
    return `<${name}${attributes}>${parts.length > 0 ? children.join("") : dice.of(value[1])}</${name}>`;
  }

  function document(dice) {
    const root = element(dice, "r");
    return (
      (root.includes("logo") && dice.below(4)
        ? '<!DOCTYPE r [<!NOTATION n SYSTEM "n"><!ENTITY logo SYSTEM "l" NDATA n>]>'
        : "") + root
    );
  }
  return { text, document };
}
