// The `schema` lines of a problem's text: writing them for a user who has not typed, and following them once they do.
import type { SchemaFile, Survey } from "../../wasm/schemas.ts";
import type { Problem } from "../problem/problem.ts";

const written = (name: string) => (/^[A-Za-z_]\w*(-\w+)*$/.test(name) ? name : `"${name}"`);

function schemaLine(name: string, { path, root, closed }: SchemaFile) {
  return `schema ${name} = "${path}"${root ? ` root ${written(root)}` : ""}${closed ? " closed" : ""};\n`;
}

/** The namespaces, and a path to the root that uses them. */
function vocabulary({ namespaces = [], roots = [] }: Partial<Survey>, chosen: string | undefined) {
  const declarable = namespaces.filter(({ uri }) => !/["\n]/.test(uri));
  const root = roots.find(({ name }) => name === chosen) ?? roots[0];
  const prefix = declarable.find(({ uri }) => uri === root?.uri)?.prefix;
  return {
    lines: declarable.map(({ prefix, uri }) => `namespace ${written(prefix)} = "${uri}";\n`).join(""),
    path: `/${prefix ? `${prefix}:` : ""}${root?.name ?? "*"}`,
  };
}

export function comparisonOf(
  files: Problem["files"],
  old: SchemaFile,
  next: SchemaFile,
  survey: Partial<Survey>,
): Problem {
  const { lines, path } = vocabulary(survey, next.root);
  const text = `# The comparison follows these two lines.
${schemaLine("Old", old)}${schemaLine("New", next)}${lines}
# Add questions of your own, such as
#   sat \`${path}/*[2]\` under New;
`;
  return { text, files, compare: { old: old.path, new: next.path } };
}

export function sampleOf(files: Problem["files"], path: string, survey: Partial<Survey>): Problem {
  const root = survey.roots?.[0]?.name;
  const { lines, path: toRoot } = vocabulary(survey, root);
  const text = `# The sample follows this line.
${schemaLine("S", { path, root })}${lines}
# Ask for a document that meets a condition, such as
#   sat \`${toRoot}/*[2]\` under S;
`;
  return { text, files, sample: "S" };
}

/** The schemas that a text declares, by name. The engine has parsed it without an error. */
export function declaredSchemas(text: string) {
  const words = text.match(/"[^"]*"|`[^`]*`|#.*|;|=|[^\s"`#;=]+/g)?.filter((word) => !word.startsWith("#")) ?? [];
  const bare = (word = "") => word.replace(/^"|"$/g, "");
  const schemas = new Map<string, SchemaFile>();
  for (const [at, word] of words.entries()) {
    if (word !== "schema" || (at > 0 && words[at - 1] !== ";") || words[at + 2] !== "=") continue;
    const schema: SchemaFile = { path: bare(words[at + 3]) };
    for (let next = at + 4; next < words.length && words[next] !== ";"; next++) {
      const clause = words[next];
      if (clause === "closed") schema.closed = true;
      if (clause === "root") schema.root = bare(words[++next]);
      if (clause === "as") schema.as = bare(words[++next]);
      if (clause === "xsi-type") schema.xsiType = words[++next];
    }
    schemas.set(bare(words[at + 1]), schema);
  }
  return schemas;
}

/** `Old` and `New`, or else the declarations of the two files that the comparison was started with. */
export function versionsIn(schemas: Map<string, SchemaFile>, { compare }: Problem) {
  const find = (name: string, file: string) =>
    schemas.get(name) ?? [...schemas.values()].find(({ path }) => path === file);
  const old = compare && find("Old", compare.old);
  const next = compare && find("New", compare.new);
  return old && next && { old, new: next };
}
