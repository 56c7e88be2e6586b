// Statistics, and their Markdown.

/** @param {number[]} values */
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;
/** @param {number[]} values */
export const sum = (values) => values.reduce((total, value) => total + value, 0);
/** @param {number[]} values */
export const geometricMean = (values) => Math.exp(sum(values.map(Math.log)) / values.length);

/** @param {number} value */
const rounded = (value) =>
  Number(value.toPrecision(value < 10 ? 2 : 3)).toLocaleString("en-US", { maximumFractionDigits: 3 });

/** @typedef {(value: number) => string} Unit */
/** @type {Unit} */
export const time = (seconds) => (seconds < 1 ? `${rounded(seconds * 1000)} ms` : `${rounded(seconds)} s`);
/** @type {Unit} */
export const size = (bytes) => (bytes < 1e6 ? `${rounded(bytes / 1e3)} kB` : `${rounded(bytes / 1e6)} MB`);
/** @type {Unit} */
export const times = (ratio) => `${rounded(ratio)}×`;
/** @type {Unit} */
export const percent = (share) => `${rounded(share * 100)}%`;

/**
 * A figure with its target, if it has one. A miss is in bold.
 * @param {Unit} unit
 * @param {number} value
 * @param {{most?: number, least?: number}} target
 */
export function figure(unit, value, { most, least } = {}) {
  if (Number.isNaN(value)) return "–";
  if (most !== undefined)
    return value <= most ? `${unit(value)} (≤ ${unit(most)})` : `**${unit(value)}, not ≤ ${unit(most)}**`;
  if (least !== undefined)
    return value >= least ? `${unit(value)} (≥ ${unit(least)})` : `**${unit(value)}, not ≥ ${unit(least)}**`;
  return unit(value);
}

/** @param {string} question */
export function code(question) {
  const short = question.replace(/ expect \w+;$|;$/, "");
  return `\`\` ${(short.length > 90 ? `${short.slice(0, 89)}…` : short).replaceAll("|", "\\|")} \`\``;
}

/** @param {string} title */
export const heading = (title) => console.log(`\n### ${title}`);
/** @param {string} text */
export const note = (text) => console.log(`\n${text}`);
/** @param {(string | number)[]} cells */
export const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);

/** @param {string[]} titles */
export function table(...titles) {
  console.log();
  row(...titles);
  console.log(`|${"---|".repeat(titles.length)}`);
}

/**
 * A slow answer is only a figure, but a wrong one fails the run.
 * @param {string} message
 */
export function fault(message) {
  console.error(`bench: ${message}`);
  process.exitCode = 1;
}
