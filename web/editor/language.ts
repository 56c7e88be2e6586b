// Colours for the tokens of a problem. Errors do not come from here, but from the engine's parser.
import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import { tags } from "@lezer/highlight";

const wordSet = (words: string) => new Set(words.split(" "));
const statements = wordSet(
  "let type schema namespace marks labels single root as sat valid empty contained equivalent min max in under where expect",
);
const operators = wordSet("mu count cpath EX EF EG AX AF AG E A U");
const constants = wordSet("true false any yes no unbounded none");

/** The sign μ is a letter to Unicode, but never part of a name. */
export const namePattern = /(?!μ)[\p{L}_](?:-?(?!μ)[\p{L}\p{N}_])*/u;
const name = new RegExp(`^(?:${namePattern.source})`, "u");
const modality = /^[<[⟨]\s*(?:down|up|left|right|[↓↑←→])\s*[+*]?\s*[>\]⟩]/;

function xpathToken(stream: StringStream) {
  if (stream.match(/^(?:"[^"`]*"?|'[^'`]*'?)/)) return "string";
  if (stream.match(/^[\w-]+(?:::|(?=\())/)) return "operatorKeyword";
  if (stream.match(/^\d+(?:\.\d*)?/)) return "number";
  if (!stream.match(name)) stream.next();
  return "regexp";
}

function token(stream: StringStream, state: { inXPath: boolean }) {
  if (stream.eatSpace()) return null;
  if (stream.eat("`")) {
    state.inXPath = !state.inXPath;
    return "regexp";
  }
  if (state.inXPath) return xpathToken(stream);
  if (stream.match(/^#.*/)) return "comment";
  if (stream.match(/^"[^"]*"?/)) return "string";
  if (stream.match(/^\d[\d_]*(?:\^\d+)?/)) return "number";
  if (stream.match(modality) || stream.match(/^[μ↓↑←→]/)) return "operatorKeyword";
  if (stream.match(/^[⊤⊥]/)) return "number";
  if (!stream.match(name)) stream.next();
  const word = stream.current();
  if (statements.has(word)) return "keyword";
  if (operators.has(word)) return "operatorKeyword";
  return constants.has(word) ? "number" : null;
}

export const language = [
  StreamLanguage.define({
    token,
    startState: () => ({ inXPath: false }),
    languageData: { commentTokens: { line: "#" }, closeBrackets: { brackets: ["(", "[", "{", '"', "`"] } },
  }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.comment, class: "token-comment" },
      { tag: tags.operatorKeyword, class: "token-operator" },
      { tag: tags.keyword, class: "token-keyword" },
      { tag: tags.number, class: "token-number" },
      { tag: tags.string, class: "token-string" },
      { tag: tags.regexp, class: "token-path" },
    ]),
  ),
];
