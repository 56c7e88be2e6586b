// A problem in a URL fragment. `#src=` has percent-encoded text. `#v1=` has base64url of a zlib stream, whose checksum
// exposes damage: one line of JSON with the problem's fields and `files: [[path, size], …]`, then the files' bytes.
import { inputLimit, type Problem, readFields } from "./problem.ts";

/** Longer addresses do not survive mail and chat programs. */
export const longestLink = 32_000;

const damaged = () => new Error("This link is damaged or was cut short, so it cannot be opened.");
const tooLarge = () => new Error("This link holds more than 16 MB, which is beyond the input limit.");

/** Feeds the transform in small slices, so that little is produced beyond the limit. */
async function transform(input: Uint8Array<ArrayBuffer>, through: GenericTransformStream, limit: number) {
  const slice = 4096;
  let offset = 0;
  const source = new ReadableStream({
    pull(controller) {
      if (offset >= input.length) controller.close();
      else controller.enqueue(input.subarray(offset, offset + slice));
      offset += slice;
    },
  });
  const reader = source.pipeThrough<Uint8Array<ArrayBuffer>>(through).getReader();
  const parts = [];
  let length = 0;
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    length += part.value.length;
    if (length > limit) {
      await reader.cancel();
      return undefined;
    }
    parts.push(part.value);
  }
  return concatenate(parts);
}

function concatenate(parts: Uint8Array[]) {
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

/** The fragment for a problem, with its `#`, or nothing if it would be longer than `longestLink`. */
export async function toFragment({ files, ...fields }: Problem) {
  const sizes = Object.entries(files).map(([path, bytes]) => [path, bytes.length]);
  const header = JSON.stringify({ ...fields, ...(sizes.length > 0 && { files: sizes }) });
  const payload = concatenate([new TextEncoder().encode(`${header}\n`), ...Object.values(files)]);
  if (payload.length > inputLimit) return undefined;
  const packed = await transform(payload, new CompressionStream("deflate"), (longestLink * 3) / 4);
  if (!packed) return undefined;
  const base64 = btoa(String.fromCharCode(...packed));
  return `#v1=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

function unpack(payload: Uint8Array): Problem {
  let offset = payload.indexOf("\n".charCodeAt(0)) + 1;
  const header = JSON.parse(new TextDecoder().decode(payload.subarray(0, offset)));
  const fields = readFields(header);
  const files = (header.files ?? []).map(([path, length]: [string, number]) => {
    if (!Number.isInteger(length) || length < 0) throw damaged();
    offset += length;
    return [path, payload.slice(offset - length, offset)];
  });
  if (!fields || offset !== payload.length) throw damaged();
  return { ...fields, files: Object.fromEntries(files) };
}

async function decode(format: string, data: string): Promise<Problem | undefined> {
  if (format === "src") {
    const text = decodeURIComponent(data);
    return text.length > inputLimit ? undefined : { text, files: {} };
  }
  const packed = Uint8Array.from(atob(data.replaceAll("-", "+").replaceAll("_", "/")), (c) => c.charCodeAt(0));
  const payload = await transform(packed, new DecompressionStream("deflate"), inputLimit);
  return payload && unpack(payload);
}

/** The problem in a fragment, or nothing if it is empty. Throws an error for the user if it cannot be opened. */
export async function fromFragment(fragment: string) {
  if (fragment.length <= 1) return undefined;
  const [prefix, format] = /^#(src|v\d+)=/.exec(fragment) ?? [];
  if (!prefix || !format) throw damaged();
  if (format !== "src" && format !== "v1") throw new Error("This link was made by a newer version of Mutlin.");
  const problem = await decode(format, fragment.slice(prefix.length)).catch(() => Promise.reject(damaged()));
  if (!problem) throw tooLarge();
  return problem;
}
