// Colours for the tokens of a problem. Errors do not come from here, but from the engine's parser.
import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import { tags } from "@lezer/highlight";

const wordSet = (words: string) => new Set(words.split(" "));
const statements = wordSet(
  "let type schema namespace marks labels single include xpath root as closed xsi-type sat valid empty contained equivalent min max in under where expect",
);
const operators = wordSet("mu nu all some mod count cpath EX EF EG AX AF AG E A X F G U");
const directions = wordSet("down up left right");
const constants = wordSet("true false any yes no unbounded none derived unknown ε ϵ");

/** The sign μ is a letter to Unicode, but never part of a name. */
export const namePattern = /(?![μ𝜇])[\p{L}_](?:-?(?![μ𝜇])[\p{L}\p{N}_′])*/u;
const name = new RegExp(`^(?:${namePattern.source})`, "u");

const direction = String.raw`(?:(?:down|up|left|right)\b|[↓↑←→])`;
const pathSign = String.raw`[\s()/;|∪*⋆∗+^{}]`;
const path = `${pathSign}*${direction}(?:${direction}|${pathSign})*`;
/** A whole modality; or, where its path has a test, each end of it. */
const modality = new RegExp(`^(?:[<[⟨]${path}[>\\]⟩]|<>|\\[\\]|[<[⟨](?=\\(*\\?)|[<[⟨]${path}(?=\\?))`, "u");
const operatorSign = /^(?:[μ𝜇↓↑←□◇◊⋀⋁∀∃∈]|[ν𝜈](?=\s*[\p{L}\p{N}_]+\s*\.)|→(?=[:/⋆*^]))/u;
const latexSpace = /^(?:\$|\\(?:(?:left|right|[bB]igg?[lr]?|q?quad|displaystyle)\b|[!,;:]))/;
const latexOperator =
  /^\\(?:mu|nu|[lr]angle|(?:short)?(?:down|up|left|right)arrow|Box|square|[Dd]iamond|lozenge|bigwedge|bigvee|b?mod|forall|exists|in)(?![A-Za-z])/;

/** Mathematical italics are read as the plain letters. Subscripts are not. */
const upright = (word: string) => word.replace(/[𝐴-𝜛]/gu, (letter) => letter.normalize("NFKC"));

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
  if (stream.match(latexSpace)) return "comment";
  if (stream.match(modality) || stream.match(operatorSign) || stream.match(latexOperator)) return "operatorKeyword";
  if (stream.match(/^(?:[⊤⊥]|\\(?:top|bot|(?:var)?epsilon)(?![A-Za-z]))/)) return "number";
  if (stream.match(/^\\[A-Za-z]+/)) return null;
  if (!stream.match(name)) stream.next();
  const word = upright(stream.current());
  if (directions.has(word)) return "operatorKeyword";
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
