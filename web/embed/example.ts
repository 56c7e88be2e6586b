// An example, and the lines such as `#| wait` by which its text can say what the element's attributes say. They are
// comments to the engine, and they reach us through any generator, since none drops the content of a code block.
import type { Problem } from "../problem/problem.ts";
import { asPrelude } from "../problem/splice.ts";

export const flags = ["wait", "error", "shared"] as const;

export interface Example extends Problem {
  /** No verdict is shown before Solve is pressed. */
  wait?: boolean;
  /** It is meant to have an error. */
  error?: boolean;
  /** It holds definitions and files for all the examples of its page. */
  shared?: boolean;
}

const optionLine = /^[ \t]*#\|[ \t]*([a-z]+)(?::(.*))?[ \t]*\r?(?:\n|$)/gm;

/** Takes the options out of the text. An unknown one is refused, since it may be a misspelt `solution`. */
export function withOptions(example: Example): Example {
  const found: Partial<Example> = {};
  const text = example.text.replace(optionLine, (_, name: string, value: string | undefined) => {
    const flag = flags.find((other) => other === name);
    if (flag && value === undefined) found[flag] = true;
    else if (name === "solution" && value?.trim())
      found.solution = [found.solution, value.trim()].filter(Boolean).join("\n");
    else throw new Error(`"#| ${name}" is no option. There are ${flags.join(", ")}, and "solution:" with its text.`);
    return "";
  });
  return { ...example, ...found, text };
}

export function withoutOptionLines(text: string) {
  return text.replace(optionLine, "");
}

/** What the examples of a page share, in their order. */
export function sharedOf(examples: Example[]): Problem {
  const shared = examples.filter((example) => example.shared);
  return {
    text: shared.map(({ text }) => asPrelude(text)).join(""),
    files: Object.assign({}, ...shared.map(({ files }) => files)),
  };
}
