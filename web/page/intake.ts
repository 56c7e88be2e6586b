// Files as they arrive, dropped or picked: a problem, schemas, a folder of them, or a zip of either.
import type { Problem } from "../problem/problem.ts";
import { messageOf } from "../ui/dom.ts";

export type Arrival = [path: string, file: File];

/** The most that one drop may hold. */
const mostBytes = 64 * 2 ** 20;
/** What a folder or a zip contributes. A file that is chosen by itself is taken whatever its name. */
const wanted = /\.(mut|xsd|dtd|rng|rnc|mod|ent|xml|dec|inc)$/i;

export function isSchema(path: string) {
  return !/\.(mod|ent|xml|dec|inc)$/i.test(path);
}

async function walk(entry: FileSystemEntry): Promise<Arrival[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [[entry.fullPath.replace(/^\//, ""), file]];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: Arrival[] = [];
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return found;
    found.push(...(await Promise.all(batch.filter(({ name }) => !name.startsWith(".")).map(walk))).flat());
  }
}

export async function dropped({ items }: DataTransfer) {
  const arrivals = [...items].map((item): Promise<Arrival[]> | Arrival[] => {
    const entry = item.webkitGetAsEntry();
    const file = item.getAsFile();
    return entry?.isDirectory ? walk(entry) : file ? [[file.name, file]] : [];
  });
  return (await Promise.all(arrivals)).flat();
}

export function picked(files: FileList | null): Arrival[] {
  return [...(files ?? [])].map((file) => [file.webkitRelativePath || file.name, file]);
}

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

/** What the files hold. There is a `text` if one of them is a problem; paths then start at its folder. */
export async function take(arrivals: Arrival[]): Promise<Partial<Problem> & Pick<Problem, "files">> {
  const chosen = arrivals.filter(([path]) => !path.includes("/") || wanted.test(path));
  if (chosen.reduce((sum, [, file]) => sum + file.size, 0) > mostBytes) {
    throw new Error(`These files hold more than ${mostBytes / 2 ** 20} MB, which is more than the page takes.`);
  }
  const entries: [string, Uint8Array][] = [];
  let fields = {};
  for (const [path, file] of chosen) {
    const bytes = new Uint8Array(await file.arrayBuffer());
    if (!/\.zip$/i.test(path)) entries.push([path, bytes]);
    else {
      const { fromArchive } = await import("../problem/archive.ts");
      try {
        const archive = fromArchive(bytes, mostBytes);
        fields = archive.fields;
        const own = "problem.mut" in archive.files;
        entries.push(...Object.entries(archive.files).filter(([name]) => own || wanted.test(name)));
      } catch (error) {
        throw new Error(`${path} cannot be read: ${messageOf(error)}`);
      }
    }
  }
  if (entries.length === 0) throw new Error("There is no schema and no problem among these files.");
  entries.sort(([a], [b]) => a.localeCompare(b, "en", { numeric: true }));
  const isProblem = ([path]: [string, Uint8Array]) => /\.mut$/i.test(path);
  const [problemPath = "", text] = entries.find(isProblem) ?? [];
  const folder = problemPath.replace(/[^/]*$/, "");
  const relative = (path: string) =>
    path.startsWith(folder) ? path.slice(folder.length) : folder.replace(/[^/]+/g, "..") + path;
  const files = entries.filter((entry) => !isProblem(entry)).map(([path, bytes]) => [relative(path), bytes]);
  return { ...fields, files: Object.fromEntries(files), ...(text && { text: decodeText(text) }) };
}

/** Adds files without replacing any that differ: a second version of the same names goes into a folder of its own. */
export function merge(present: Problem["files"], added: Problem["files"]) {
  const same = (a: Uint8Array, b: Uint8Array) => a.length === b.length && a.every((byte, index) => byte === b[index]);
  const clashes = (folder: string) =>
    Object.entries(added).some(([path, bytes]) => {
      const other = Object.hasOwn(present, folder + path) && present[folder + path];
      return other && !same(other, bytes);
    });
  let folder = "";
  for (let version = 2; clashes(folder); version++) folder = `version-${version}/`;
  return { ...present, ...Object.fromEntries(Object.entries(added).map(([path, bytes]) => [folder + path, bytes])) };
}
