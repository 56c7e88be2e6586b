// Turns the code blocks of the language `mutlin` into examples, as the common generators write them.
import { withOptions, withoutOptionLines } from "./example.ts";
import { attributesOf, textOf } from "./markup.ts";

const named =
  ".language-mutlin, .lang-mutlin, .highlight-mutlin, :is(pre, pre > code):is(.mutlin, [lang=mutlin], [data-lang=mutlin], [data-language=mutlin])";

function exampleFor(source: string) {
  const element = document.createElement("mutlin-example");
  const pre = element.appendChild(document.createElement("pre"));
  pre.style.overflowX = "auto";
  try {
    const example = withOptions({ text: source, files: {} });
    for (const [name, value] of Object.entries(attributesOf(example))) element.setAttribute(name, value);
    pre.textContent = example.text;
  } catch (error) {
    // The element reports this. The rest of such a line may be a solution, and is not shown.
    element.dataset.fault = error instanceof Error ? error.message : String(error);
    pre.textContent = withoutOptionLines(source);
  }
  return element;
}

function replaceBlocks() {
  // An outer match comes first, and takes the inner ones out of the page.
  for (const match of document.querySelectorAll(named)) {
    const inner = [...match.querySelectorAll("pre")].findLast((pre) => !pre.closest(".linenos, .gutter"));
    const block = inner ? match : match.closest("pre");
    if (!block?.isConnected || block.closest("mutlin-example")) continue;
    // One element for one, so that a framework that takes the page over finds as many as it wrote.
    block.replaceWith(exampleFor(textOf(inner ?? block)));
  }
}

/** Also those that come later, as in a site that changes pages without loading them. */
export function enlivenCodeBlocks() {
  if (document.readyState === "loading") return document.addEventListener("DOMContentLoaded", enlivenCodeBlocks);
  replaceBlocks();
  new MutationObserver(replaceBlocks).observe(document.documentElement, { childList: true, subtree: true });
}
