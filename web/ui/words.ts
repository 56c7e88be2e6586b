/** 999999 as "999,999", exactly, at any size. */
export function grouped(number: string | number) {
  return String(number).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function counted(number: string | number, noun: string) {
  return `${grouped(number)} ${noun}${String(number) === "1" ? "" : "s"}`;
}

export function duration(seconds: number) {
  if (seconds < 0.001) return "under 1 ms";
  return seconds < 1 ? `${Math.round(seconds * 1000)} ms` : `${seconds.toFixed(1)} s`;
}

export function size(bytes: number) {
  return bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

/** One line of at most `length` characters. */
export function shortened(text: string, length: number) {
  const characters = [...text.slice(0, 20 * length).replace(/\s+/g, " ")];
  return characters.length > length ? `${characters.slice(0, length - 1).join("")}…` : characters.join("");
}

/** Text that stays text in XML or HTML, as content or in a quoted attribute. What XML forbids becomes U+FFFD. */
export function escaped(text: string) {
  return text
    .replace(/[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, "\ufffd")
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;")
    .replaceAll('"', "&quot;");
}
