// Files as they arrive, dropped or picked: a problem, schemas, a folder of them, or a zip of either.
import type { Problem } from "../problem/problem.ts";
import { decodeText } from "../schemas/files.ts";
import { beside } from "../schemas/merge.ts";
import { messageOf } from "../ui/dom.ts";

export type Arrival = [path: string, file: File];

/** The most that one drop may hold. */
const mostBytes = 64 * 2 ** 20;
/** What a folder or a zip contributes. A file that is chosen by itself is taken whatever its name. */
const wanted = /\.(mut|xsd|dtd|rng|rnc|sch|mod|ent|xml|dec|inc)$/i;

/** What macOS and other tools leave beside the files. */
const litter = /(^|\/)(__MACOSX\/|\.[^./])/;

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

/** What the files hold. There is a `text` if one of them is a problem; paths then start at its folder. */
export async function take(arrivals: Arrival[]): Promise<Partial<Problem> & Pick<Problem, "files">> {
  const chosen = arrivals.filter(([path]) => !path.includes("/") || (wanted.test(path) && !litter.test(path)));
  if (chosen.reduce((sum, [, file]) => sum + file.size, 0) > mostBytes) {
    throw new Error(`These files hold more than ${mostBytes / 2 ** 20} MB, which is more than the page takes.`);
  }
  const zips = chosen.filter(([path]) => /\.zip$/i.test(path));
  let found: Problem["files"] = {};
  let fields = {};
  for (const [path, file] of chosen) {
    const bytes = new Uint8Array(await file.arrayBuffer());
    if (!/\.zip$/i.test(path)) found = beside(found, { [path]: bytes });
    else {
      const { fromArchive } = await import("../problem/archive.ts");
      try {
        const archive = fromArchive(bytes, mostBytes);
        fields = archive.fields;
        const own = "problem.mut" in archive.files;
        const inside = Object.entries(archive.files).filter(
          ([name]) => own || (wanted.test(name) && !litter.test(name)),
        );
        // Beside another, a zip is a version, and its name tells which.
        const folder = zips.length > 1 && !own ? path.replace(/\.zip$/i, "/") : "";
        found = beside(found, Object.fromEntries(inside.map(([name, content]) => [folder + name, content])));
      } catch (error) {
        throw new Error(`${path} cannot be read: ${messageOf(error)}`);
      }
    }
  }
  const entries = Object.entries(found);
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
