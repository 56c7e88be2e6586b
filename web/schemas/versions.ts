// Which files are versions of each other, and in which order.
import { entryPoints, type Files, nameOf, reachedFrom, schemasIn } from "./files.ts";

const laterDrop = /^version-(\d+)\//;
const word = (words: string) => new RegExp(`(^|[^a-z])(${words})([^a-z]|$)`, "i");
const older = word("old|older|before|previous|prev|base");
const newer = word("new|newer|after|next|current|latest");

/** Old before new, and 1.9 before 1.10. Of two files with one path, that which was added later is the later. */
export function byVersion(a: string, b: string) {
  const age = (path: string) => Number(newer.test(path)) - Number(older.test(path));
  const bare = (path: string) =>
    path
      .replace(laterDrop, "")
      .replace(/\.\w+$/, "")
      .replaceAll("/", " ");
  const drop = (path: string) => Number(laterDrop.exec(path)?.[1] ?? 1);
  return age(a) - age(b) || bare(a).localeCompare(bare(b), "en", { numeric: true }) || drop(a) - drop(b);
}

/** Entry points whose names differ only in their numbers; of several such, those that are made of most files. */
export function likelyPair(files: Files) {
  const entries = entryPoints(files).sort(byVersion);
  const families = new Map<string, string[]>();
  for (const path of entries) {
    const family = nameOf(path)
      .toLowerCase()
      .replace(/old|new|v?\d+|[^a-z]/g, "");
    families.set(family, [...(families.get(family) ?? []), path]);
  }
  const weight = (paths: string[]) => reachedFrom(paths.slice(-1), files).size;
  const [best] = [...families.values()].filter(({ length }) => length > 1).sort((a, b) => weight(b) - weight(a));
  return (best ?? (entries.length > 1 ? entries : schemasIn(files).sort(byVersion))).slice(-2);
}

/** The file of which this one was added as another version, if there is one. */
export function earlierVersionOf(path: string, files: Files) {
  const earlier = path.replace(laterDrop, "");
  return earlier !== path && Object.hasOwn(files, earlier) ? earlier : undefined;
}
