// What a set of files is made of, as far as that shows without the engine: which are schemas, what they refer to, and
// which are the entry points.
import type { Problem } from "../problem/problem.ts";

export type Files = Problem["files"];
export type Kind = "XML Schema" | "RELAX NG" | "DTD" | "Schematron" | "part of a DTD" | "catalog" | "no schema";

/** UTF-8 or UTF-16, with or without a mark, and else Latin-1, as the command line reads a problem. */
export function decodeText(bytes: Uint8Array) {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || second === 0) return new TextDecoder("utf-16le").decode(bytes);
  if ((first === 0xfe && second === 0xff) || first === 0) return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("latin1").decode(bytes);
  }
}

export const nameOf = (path: string) => path.replace(/.*\//, "");
const folderOf = (path: string) => path.slice(0, path.lastIndexOf("/") + 1);

function kindOfText(path: string, text: string): Kind {
  if (/\.rnc$/i.test(path)) return /\b(element|include|external)\b|=/.test(text) ? "RELAX NG" : "no schema";
  if (/\.(mod|ent|dec|inc)$/i.test(path)) return "part of a DTD";
  const start = text.replace(/<\?[^>]*>/g, "").trimStart();
  if (/^(<!(?!DOCTYPE)|%)/i.test(start)) return /<!(ELEMENT|ENTITY)\s/.test(start) ? "DTD" : "no schema";
  const [, prefix = "", root = "", attributes = ""] = /<(?:([\w.-]+):)?([\w.-]+)([^<>]*)/.exec(start) ?? [];
  // Each may declare the namespace of the other, so it is the root's own that counts.
  const own = new RegExp(`xmlns${prefix && `:${prefix}`}\\s*=\\s*["']([^"']*)`).exec(attributes)?.[1] ?? "";
  const isRules = own.includes("/schematron");
  if (isRules || /\.sch$/i.test(path)) return "Schematron";
  // A schema with a slip in its namespace is still listed, so that the engine can say what is wrong.
  if (root === "schema" && (/\.xsd$/i.test(path) || own.endsWith("/2001/XMLSchema"))) return "XML Schema";
  if (own.includes("relaxng.org/ns/structure") || (root === "grammar" && /\.rng$/i.test(path))) return "RELAX NG";
  return root === "catalog" ? "catalog" : "no schema";
}

const locations = {
  xml: /<(?:[\w.-]+:)?(?:include|import|redefine|externalRef)\s[^<>]*?(?:schemaLocation|href)\s*=\s*(["'])(.*?)\1/g,
  dtd: /<!ENTITY\s+%\s+\S+\s+(?:SYSTEM|PUBLIC\s+(?:"[^"]*"|'[^']*'))\s+(["'])(.*?)\1/g,
  compact: /\b(?:include|external)\s+(["'])(.*?)\1/g,
};

const readings = new WeakMap<Uint8Array, { path: string; kind: Kind; locations: string[] }>();

function read(path: string, bytes: Uint8Array) {
  const known = readings.get(bytes);
  if (known?.path === path) return known;
  const text = decodeText(bytes).replace(/<!--.*?(-->|$)/gs, "");
  const kind = kindOfText(path, text);
  const pattern = kind.endsWith("DTD") ? locations.dtd : /\.rnc$/i.test(path) ? locations.compact : locations.xml;
  const reading = {
    path,
    kind,
    locations: kind === "no schema" ? [] : [...text.matchAll(pattern)].map(([, , to = ""]) => to),
  };
  readings.set(bytes, reading);
  return reading;
}

export function kindOf(path: string, bytes: Uint8Array) {
  return read(path, bytes).kind;
}

export function schemasIn(files: Files) {
  const isSchema = (kind: Kind) => kind === "XML Schema" || kind === "RELAX NG" || kind === "DTD";
  return Object.entries(files).flatMap(([path, bytes]) => (isSchema(kindOf(path, bytes)) ? [path] : []));
}

/** As the engine resolves it: for a URL, the file of that name beside the one that asks. */
function resolved(from: string, location: string) {
  if (/^[a-z][\w+.-]*:/i.test(location)) return folderOf(from) + nameOf(location);
  const steps: string[] = [];
  for (const step of (folderOf(from) + location.replaceAll("%20", " ")).split("/")) {
    if (step === ".." && steps.length > 0 && steps.at(-1) !== "..") steps.pop();
    else if (step !== "." && step !== "") steps.push(step);
  }
  return steps.join("/");
}

/** The paths that a file refers to, whether they are there or not. */
export function referencesOf(path: string, files: Files) {
  const bytes = Object.hasOwn(files, path) ? files[path] : undefined;
  return bytes ? read(path, bytes).locations.map((location) => resolved(path, location)) : [];
}

export function reachedFrom(paths: string[], files: Files) {
  const reached = new Set(paths);
  for (const path of reached) for (const next of referencesOf(path, files)) reached.add(next);
  return reached;
}

/** The schemas that no other file refers to, and one of each ring of files that only refer to each other. */
export function entryPoints(files: Files) {
  const schemas = schemasIn(files);
  const used = new Set(Object.keys(files).flatMap((path) => referencesOf(path, files).filter((to) => to !== path)));
  const entries = schemas.filter((path) => !used.has(path));
  const reached = reachedFrom(entries, files);
  for (const path of schemas) {
    if (reached.has(path)) continue;
    entries.push(path);
    for (const next of reachedFrom([path], files)) reached.add(next);
  }
  return entries;
}
