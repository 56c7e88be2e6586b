// The markdown-it plugin.
import { toText } from "../tree/shapes.ts";
import { type PluginOptions, Publisher } from "./publisher.ts";

export type { PluginOptions };

interface Token {
  type: string;
  info: string;
  content: string;
  map: [number, number] | null;
}

/** What the plugin needs of markdown-it, so that the package does not depend on one version of its types. */
export interface MarkdownIt {
  // biome-ignore lint/suspicious/noExplicitAny: the arguments are passed on as they come
  renderer: { rules: Record<string, ((tokens: any[], index: number, ...rest: any[]) => string) | undefined> };
}

const isOurs = ({ type, info }: Token) => type === "fence" && info.trim().split(/\s/)[0] === "mutlin";

/**
 * Turns each `mutlin` code fence into a `<mutlin-example>` that already holds its verdicts and witnesses.
 * Rendering throws if an example has an error or misses an `expect`.
 */
export default function mutlinPlugin(md: MarkdownIt, options: PluginOptions = {}): void {
  const otherFence = md.renderer.rules.fence;
  const publisher = new Publisher(options);
  md.renderer.rules.fence = (tokens: Token[], index, ...rest) => {
    const fences = tokens.filter(isOurs);
    const page = fences.map(({ content, map }) => ({ text: content, line: (map?.[0] ?? 0) + 1 }));
    const block = page[fences.indexOf(tokens[index] as Token)];
    if (!block) return otherFence?.(tokens, index, ...rest) ?? "";
    return `${toText(publisher.publish(block, page))}\n`;
  };
}
