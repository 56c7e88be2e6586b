// A problem as one zip file: `problem.mut` beside its schemas, so the command line can use it once it is unpacked.
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { type Problem, readFields } from "./problem.ts";

const textName = "problem.mut";
const fieldsName = "problem.json";

export function toArchive({ text, files, ...rest }: Problem) {
  const fields = Object.keys(rest).length > 0 && { [fieldsName]: strToU8(JSON.stringify(rest)) };
  const bytes = zipSync({ ...files, ...fields, [textName]: strToU8(text) });
  return new Blob([bytes as Uint8Array<ArrayBuffer>], { type: "application/zip" });
}

/** The files of any zip, and the problem's other fields if `toArchive` made it. */
export function fromArchive(bytes: Uint8Array, limit: number) {
  let total = 0;
  const entries = unzipSync(bytes, {
    filter({ name, originalSize }) {
      total += originalSize;
      if (total > limit) throw new Error(`it unpacks to more than ${limit / 2 ** 20} MB`);
      return !name.endsWith("/");
    },
  });
  const { [fieldsName]: stored, ...files } = entries;
  const { text: _, ...fields } = readFields({ ...(stored && JSON.parse(strFromU8(stored))), text: "" }) ?? { text: "" };
  return { files, fields };
}
