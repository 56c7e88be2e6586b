type Child = Node | string | false | null | undefined;
type Attributes = Record<string, string | number | boolean | undefined | ((event: Event) => void)>;

/** Builds an element. Strings become text nodes, so a user's text is never read as markup. */
export function h<K extends keyof HTMLElementTagNameMap>(tag: K, attributes: Attributes = {}, ...children: Child[]) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice("on".length), value);
    else if (value === true) element.setAttribute(name, "");
    else if (value !== false && value !== undefined) element.setAttribute(name, String(value));
  }
  fill(element, ...children);
  return element;
}

export function fill(parent: ParentNode, ...children: Child[]) {
  parent.replaceChildren(...children.filter((child): child is Node | string => Boolean(child)));
}

export function button(label: string, onclick: () => void, attributes: Attributes = {}) {
  return h("button", { type: "button", onclick, ...attributes }, label);
}

/** A scrolling block of text, which the keyboard can reach. */
export function listing(text: string, label: string) {
  const limit = 200_000;
  const shown = text.length > limit ? `${text.slice(0, limit)}\n… (cut short here)` : text;
  return h("pre", { class: "listing", tabindex: 0, role: "group", "aria-label": label }, shown);
}

/** A labelled `select`; each choice is a value and its caption. */
export function picker(label: string, choices: [string, string][], chosen: string, onpick?: (value: string) => void) {
  const select = h("select", { onchange: () => onpick?.(select.value) });
  fill(select, ...choices.map(([value, caption]) => h("option", { value, selected: value === chosen }, caption)));
  return { select, element: h("label", { class: "field" }, h("span", {}, label), select) };
}

export function download(name: string, content: Blob) {
  const address = URL.createObjectURL(content);
  h("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}

export function messageOf(error: unknown) {
  return error instanceof Error ? error.message : String(error);
}
