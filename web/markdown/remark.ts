// The remark plugin, which also serves MDX.
import type { Shape } from "../tree/shapes.ts";
import { type PluginOptions, Publisher } from "./publisher.ts";

export type { PluginOptions };

/** What the plugin needs of a syntax tree, so that the package does not depend on its types. */
export interface MarkdownNode {
  type: string;
  lang?: string | null;
  value?: string;
  position?: { start: { line: number } };
  children?: MarkdownNode[];
  data?: object;
}

function childrenOf({ content = [] }: Shape): object[] {
  if (typeof content === "string") return [{ type: "text", value: content }];
  return content.map((child) => ({
    type: "element",
    tagName: child.tag,
    properties: child.attributes,
    children: childrenOf(child),
  }));
}

function codeIn(node: MarkdownNode): MarkdownNode[] {
  return node.type === "code" && node.lang === "mutlin" ? [node] : (node.children ?? []).flatMap(codeIn);
}

/**
 * Turns each `mutlin` code block into a `<mutlin-example>` that already holds its verdicts and witnesses.
 * It throws if an example has an error or misses an `expect`.
 */
export default function remarkMutlin(options: PluginOptions = {}): (tree: MarkdownNode) => void {
  const publisher = new Publisher(options);
  return (tree) => {
    const page = codeIn(tree).map((node) => ({ node, text: node.value ?? "", line: node.position?.start.line ?? 1 }));
    for (const block of page) {
      const example = publisher.publish(block, page);
      // A node of an unknown type becomes the element that its data describes, with no need to allow raw HTML.
      const data = { hName: example.tag, hProperties: example.attributes, hChildren: childrenOf(example) };
      Object.assign(block.node, { type: "mutlinExample", data });
    }
  };
}
