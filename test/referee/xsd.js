// A random XML Schema with derived types, wildcards, identity constraints and awkward values, and documents for it.

const names = ["x", "y", "z"];
const restriction = (base, facets) =>
  `<xs:simpleType><xs:restriction base="xs:${base}">${facets}</xs:restriction></xs:simpleType>`;
const listed = (...values) => values.map((value) => `<xs:enumeration value="${value}"/>`).join("");

/** The first value of each may be a default. */
const simpleTypes = [
  { name: "xs:string", values: ["x", "y", "x ", "1", "01", ""] },
  { name: "xs:string", values: ["y", "x", "z"] },
  { name: "xs:token", values: ["x", " x", "y", "p:x", "1"] },
  { name: "xs:anySimpleType", values: ["x", "y", "1"] },
  { name: "xs:int", values: ["1", "01", "2"] },
  { name: "xs:decimal", values: ["1", "1.0", "2.5"] },
  { name: "xs:boolean", values: ["true", "1", "false"] },
  { name: "xs:NCName", values: names },
  { name: "xs:Name", values: ["x", "u:y", "\u00e9"] },
  { name: "xs:anyURI", values: ["x", "p:x"] },
  { name: "xs:QName", values: ["p:x", "q:x", "o:x", "x"] },
  { name: "xs:ID", values: names, plain: true },
  { name: "xs:IDREF", values: names, plain: true },
  { name: "xs:IDREFS", values: ["x", "x y"], plain: true },
  { name: "xs:ENTITY", values: ["logo"], plain: true },
  { inner: restriction("QName", listed("p:x", "p:y")), values: ["p:x", "q:y"] },
  { inner: restriction("QName", listed("q:x")), values: ["p:x", "q:x"] },
  { inner: restriction("QName", listed("o:x", "p:y")), values: ["o:x", "q:y"] },
  { inner: restriction("token", listed("x", "u:x", "a[1]")), values: ["x", "u:x", "a[1]"] },
  {
    inner: '<xs:simpleType><xs:union memberTypes="xs:int xs:ID"/></xs:simpleType>',
    values: ["1", ...names],
    plain: true,
  },
  { inner: '<xs:simpleType><xs:union memberTypes="xs:int xs:NCName"/></xs:simpleType>', values: ["1", ...names] },
  { inner: '<xs:simpleType><xs:list itemType="xs:NCName"/></xs:simpleType>', values: ["x", "x y", "y y"] },
  { inner: '<xs:simpleType><xs:list itemType="xs:ID"/></xs:simpleType>', values: ["x", "y z"], plain: true },
];
const occurrences = [
  [0, 1],
  [0, 1],
  [1, 1],
  [0, Infinity],
  [1, 2],
  [2, 3],
  [0, 0],
];
const declarations = 'xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:p="urn:p" xmlns:q="urn:p" xmlns:o="urn:o"';
const when = (condition, text) => (condition ? text : "");

class Model {
  constructor(choose) {
    this.choose = choose;
    this.qualified = choose.seed % 2 === 0;
    this.prefix = when(this.qualified, "t:");
    // Most schemas have one theme, so that most of their documents are valid.
    this.theme = ["keys", "types", "values", "keys", "types"][Math.floor(choose.seed / 6) % 5];
    this.types = {};
    this.types.Base = this.complexType("Base");
    this.types.Wide = this.complexType("Wide", "Base");
    this.types.Wider = this.complexType("Wider", choose.of("Wider base", ["Wide", "Base"]));
    this.types.Narrow = {
      name: "Narrow",
      base: "Base",
      restricts: choose.of("Narrow drops", ["group", "itself", "none"]),
    };
    this.global = this.element("g", ["simple"]);
    this.globalAttributes = ["ga", "gb"].map((name) => ({
      name,
      type: choose.of(`${name} type`, [simpleTypes[11], simpleTypes[4]]),
    }));
    this.item = this.row("item");
    this.use = this.row("use");
    this.children = ["a", "b"].map((name) =>
      this.element(name, this.theme === "types" ? ["Base", "Base", "Wide", "any", "simple"] : ["simple"]),
    );
  }

  simple(key) {
    const type = this.choose.of(`${key} type`, this.theme === "keys" ? simpleTypes.slice(0, 13) : simpleTypes);
    const kind = type.plain ? "" : this.choose.of(`${key} default`, ["", "", "", "", "default", "default", "fixed"]);
    return { type, given: kind && ` ${kind}="${type.values[0]}"`, fixed: kind === "fixed" };
  }

  attribute(name, key) {
    const value = this.simple(key);
    return { name, ...value, required: !value.given.includes("default") && this.choose.once(`${key} required`, 3) };
  }

  element(name, kinds, key = name) {
    const kind = this.choose.of(`${key} kind`, kinds);
    return {
      name,
      kind,
      ...(kind === "simple" ? this.simple(key) : {}),
      occurs: this.choose.of(`${key} occurs`, occurrences),
      nillable: this.choose.once(`${key} nillable`, 6),
      block: kind === "simple" ? "" : this.choose.of(`${key} block`, ["", "", "", "", "extension", "restriction"]),
    };
  }

  complexType(name, base) {
    const choose = this.theme === "types" ? this.choose : { of: (_, options) => options[0], once: () => false };
    const lower = name.toLowerCase();
    return {
      name,
      base,
      abstract: choose.once(`${name} abstract`, 4),
      block: choose.of(`${name} block`, ["", "", "", "", "", "extension", "#all"]),
      attributes:
        this.theme === "types"
          ? [{ ...this.attribute(`${lower}At`, `${name} attribute`), ...(base ? {} : { required: false }) }]
          : [],
      children: choose.once(`${name} has children`, 2) ? [this.element(`${lower}Child`, ["simple"])] : [],
      anyAttribute: base ? "" : choose.of(`${name} anyAttribute`, ["", "", "lax", "skip", "strict"]),
    };
  }

  row(name) {
    if (this.theme !== "keys") return undefined;
    return {
      name,
      attribute: this.attribute("k", `${name} k`),
      child: { ...this.element("v", ["simple"], `${name} v`), occurs: [0, 1] },
    };
  }

  // ---- The schema

  declaration(tag, { name, type, given = "" }, more) {
    return `<xs:${tag} name="${name}"${when(type.name, ` type="${type.name}"`)}${given}${more}>${type.inner ?? ""}</xs:${tag}>`;
  }

  attributeText(attribute) {
    return this.declaration("attribute", attribute, when(attribute.required, ' use="required"'));
  }

  elementText(element, global = false) {
    const [least, most] = element.occurs;
    const more =
      when(!global, ` minOccurs="${least}" maxOccurs="${most === Infinity ? "unbounded" : most}"`) +
      when(element.nillable, ' nillable="true"') +
      when(element.block, ` block="${element.block}"`);
    const type = element.type ?? { name: element.kind === "any" ? "" : this.prefix + element.kind };
    return this.declaration("element", { ...element, type }, more);
  }

  typeText(type) {
    if (type.restricts) {
      const prohibited = {
        group: `<xs:attributeGroup ref="${this.prefix}G"/>`,
        itself: '<xs:attribute name="baseAt" use="prohibited"/>',
        none: "",
      };
      const children = this.types.Base.children.map((child) =>
        this.elementText({ ...child, ...(child.type.inner ? { occurs: [0, 0] } : {}) }),
      );
      const body = `<xs:sequence>${children.join("")}</xs:sequence>${when(this.theme === "types", prohibited[type.restricts])}`;
      if (this.types.Base.children.some((child) => child.type.inner)) return "";
      return `<xs:complexType name="Narrow"><xs:complexContent><xs:restriction base="${this.prefix}Base">${body}</xs:restriction></xs:complexContent></xs:complexType>`;
    }
    const body =
      `<xs:sequence>${type.children.map((child) => this.elementText(child)).join("")}</xs:sequence>` +
      type.attributes.map((attribute) => this.attributeText(attribute)).join("") +
      when(type.anyAttribute, `<xs:anyAttribute processContents="${type.anyAttribute}"/>`);
    const derived = `<xs:complexContent><xs:extension base="${this.prefix}${type.base}">${body}</xs:extension></xs:complexContent>`;
    const flags = when(type.abstract, ' abstract="true"') + when(type.block, ` block="${type.block}"`);
    return `<xs:complexType name="${type.name}"${flags}>${type.base ? derived : body}</xs:complexType>`;
  }

  constraint(name, kind, selectors, more = "") {
    const t = this.prefix;
    const selector = this.choose.of(`${name} selector`, selectors).replaceAll("%", t);
    const field = this.choose.of(`${name} field`, ["@k", "@k", "@k", `${t}v`]);
    return `<xs:${kind} name="${name}"${more}><xs:selector xpath="${selector}"/><xs:field xpath="${field}"/></xs:${kind}>`;
  }

  keyText(name, selectors) {
    return this.constraint(name, this.choose.of(`${name} kind`, ["unique", "unique", "key"]), selectors);
  }

  rowsText() {
    if (this.theme !== "keys") return ["", "", ""];
    const row = ({ name, attribute, child }) =>
      `<xs:complexType name="${name}"><xs:sequence>${this.elementText(child)}</xs:sequence>${this.attributeText(attribute)}</xs:complexType>`;
    const many = (name) =>
      `<xs:element name="${name}" type="${this.prefix}${name}" minOccurs="0" maxOccurs="unbounded"/>`;
    const keys = ["outer", "inner"].filter((name) => !this.choose.once(`${name} is gone`, 4));
    const inner = when(keys.includes("inner"), this.keyText("inner", ["%item"]));
    const group = `<xs:element name="group" minOccurs="0" maxOccurs="2"><xs:complexType><xs:sequence>${many("item")}</xs:sequence></xs:complexType>${inner}</xs:element>`;
    const refers = keys.length > 0 && this.choose.once("has a keyref", 2);
    return [
      many("item") + group + many("use"),
      when(
        keys.includes("outer"),
        this.keyText("outer", ["%item", "%item", ".//%item", "%item|%use", "%group/%item"]),
      ) +
        when(
          refers,
          this.constraint(
            "link",
            "keyref",
            ["%use", "%use", ".//%use"],
            ` refer="${this.prefix}${this.choose.of("link refer", keys)}"`,
          ),
        ),
      row(this.item) + row(this.use),
    ];
  }

  text() {
    const [rows, constraints, rowTypes] = this.rowsText();
    this.compositor = this.choose.of("compositor", ["sequence", "sequence", "choice"]);
    this.any = this.theme === "keys" ? "" : this.choose.of("any", ["", "", "", "lax", "skip", "strict"]);
    const namespace = this.any && this.choose.of("any namespace", ["##other", "##other", "##other", "##any"]);
    const children = when(
      this.theme !== "keys",
      `<xs:${this.compositor}>${this.children.map((child) => this.elementText(child)).join("")}</xs:${this.compositor}>`,
    );
    const any = when(
      this.any,
      `<xs:element name="end" type="xs:string"/><xs:any namespace="${namespace}" processContents="${this.any}" minOccurs="0"/>`,
    );
    return [
      `<xs:schema ${declarations}${when(this.qualified, ' xmlns:t="urn:t" targetNamespace="urn:t" elementFormDefault="qualified"')}>`,
      `<xs:element name="r"><xs:complexType><xs:sequence>${rows}${children}${any}</xs:sequence></xs:complexType>${constraints}</xs:element>`,
      rowTypes,
      this.elementText(this.global, true),
      ...this.globalAttributes.map((attribute) => this.attributeText(attribute)),
      '<xs:attributeGroup name="G"><xs:attribute name="baseAt" use="prohibited"/></xs:attributeGroup>',
      ...Object.values(this.types).map((type) => this.typeText(type)),
      "</xs:schema>",
    ].join("\n");
  }

  // ---- Its documents

  value(dice, { type, fixed }) {
    return fixed ? type.values[0] : dice.of(type.values);
  }

  attributeIn(dice, attribute) {
    return when(attribute.required || dice.below(4) > 0, ` ${attribute.name}="${this.value(dice, attribute)}"`);
  }

  /** The type and those that it is derived from, base first. */
  lineage(name) {
    const type = this.types[name];
    return [...(type.base ? this.lineage(type.base) : []), type];
  }

  instanceTypes(element, setting) {
    const family = Object.keys(this.types);
    if (setting === "none") return [];
    if (setting === "all")
      return element.kind === "simple" ? ["xs:token", "xs:int", element.type.name ?? "xs:string"] : family;
    return family.filter(
      (name) => name !== element.kind && this.lineage(name).some((type) => type.name === element.kind),
    );
  }

  elementIn(dice, element, setting) {
    const { name } = element;
    const named = dice.of([undefined, ...this.instanceTypes(element, dice.below(3) > 0 ? setting : "none")]);
    let attributes = when(named, ` xsi:type="${named?.startsWith("xs:") ? "" : dice.of(["", this.prefix])}${named}"`);
    let content = element.type ? when(!element.given || dice.below(3) > 0, this.value(dice, element)) : "";
    if (element.kind === "any" && !named) content = dice.of(["", "text", "<o:e/>", "<g>x</g>"]);
    for (const type of this.types[named ?? element.kind] ? this.lineage(named ?? element.kind) : []) {
      for (const attribute of type.attributes ?? []) attributes += this.attributeIn(dice, attribute);
      for (const {
        name,
        type: { values },
      } of type.anyAttribute ? this.globalAttributes : []) {
        attributes += when(dice.below(3) === 0, ` ${this.prefix}${name}="${dice.of(values)}"`);
      }
      for (const child of type.children ?? []) content += this.elementsIn(dice, child, setting);
    }
    if (element.nillable && dice.below(3) === 0) return `<${name}${attributes} xsi:nil="true"/>`;
    return `<${name}${attributes}>${content}</${name}>`;
  }

  elementsIn(dice, element, setting) {
    return dice.repeat(...element.occurs, () => this.elementIn(dice, element, setting));
  }

  rowsIn(dice, { name, attribute, child }) {
    return dice.repeat(
      0,
      2,
      () => `<${name}${this.attributeIn(dice, attribute)}>${this.elementsIn(dice, child, "none")}</${name}>`,
    );
  }

  document(dice, setting) {
    const children = this.compositor === "choice" ? [dice.of(this.children)] : this.children;
    const content =
      this.theme === "keys"
        ? this.rowsIn(dice, this.item) +
          dice.repeat(0, 2, () => `<group>${this.rowsIn(dice, this.item)}</group>`) +
          when(dice.below(2), this.rowsIn(dice, this.use))
        : children.map((child) => this.elementsIn(dice, child, setting)).join("") +
          when(
            this.any,
            `<end/>${dice.of(["", "<o:e/>", '<o:e xsi:nil="true"><g>x</g></o:e>', this.elementIn(dice, this.global, "none")])}`,
          );
    const subset = when(
      content.includes("logo"),
      '<!DOCTYPE r [<!NOTATION n SYSTEM "n"><!ENTITY logo SYSTEM "l" NDATA n>]>',
    );
    const target = when(this.qualified, ' xmlns="urn:t" xmlns:t="urn:t"');
    return `${subset}<r ${declarations} xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"${target}>${content}</r>`;
  }
}

export function xsd(choose) {
  const model = new Model(choose);
  return { text: model.text(), document: (dice, setting) => model.document(dice, setting) };
}
