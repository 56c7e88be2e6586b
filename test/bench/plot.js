// Time against k, as SVG. Both axes are logarithmic; that of k is stretched below 1,000, where all that MONA does lies.
import { time } from "./report.js";

/** @typedef {{k: number, seconds: number, gaveUp: boolean}} Point */

const frame = { left: 70, right: 690, top: 30, bottom: 300 };
const colours = ["#0b6bcb", "#c2410c"];

/** @param {number} k */
function across(k) {
  const digits = Math.log10(k);
  const share = digits <= 3 ? digits / 6 : 0.5 + (digits - 3) / 30;
  return Math.round(frame.left + share * (frame.right - frame.left));
}

/** @param {Record<string, Point[]>} series */
export function plot(series) {
  const exponents = Object.values(series).flatMap((points) => points.map(({ seconds }) => Math.log10(seconds)));
  const [low, high] = [Math.floor(Math.min(...exponents)), Math.ceil(Math.max(...exponents))];
  const up = (/** @type {number} */ seconds) =>
    Math.round(frame.bottom - ((Math.log10(seconds) - low) / (high - low)) * (frame.bottom - frame.top));
  const parts = [];
  for (let exponent = low; exponent <= high; exponent++) {
    const y = up(10 ** exponent);
    parts.push(`<path d="M${frame.left} ${y}H${frame.right}" stroke="#ddd"/>`);
    parts.push(`<text x="${frame.left - 8}" y="${y + 4}" text-anchor="end">${time(10 ** exponent)}</text>`);
  }
  for (const digits of [0, 1, 2, 3, 6, 9, 12, 15, 18]) {
    const x = across(10 ** digits);
    const label =
      digits <= 3 ? (10 ** digits).toLocaleString("en-US") : `10<tspan dy="-5" font-size="10">${digits}</tspan>`;
    parts.push(`<path d="M${x} ${frame.top}V${frame.bottom}" stroke="${digits === 3 ? "#999" : "#eee"}"/>`);
    parts.push(`<text x="${x}" y="${frame.bottom + 20}" text-anchor="middle">${label}</text>`);
  }
  for (const [index, [name, points]] of Object.entries(series).entries()) {
    const colour = colours[index];
    const line = points.map(({ k, seconds }) => `${across(k)},${up(seconds)}`).join(" ");
    parts.push(`<polyline points="${line}" fill="none" stroke="${colour}" stroke-width="2"/>`);
    for (const { k, seconds, gaveUp } of points) {
      parts.push(
        `<circle cx="${across(k)}" cy="${up(seconds)}" r="4" fill="${gaveUp ? "#fff" : colour}" stroke="${colour}"/>`,
      );
    }
    const last = points.at(-1);
    if (!last) continue;
    const label = last.gaveUp ? `${name} gives up` : name;
    parts.push(
      `<text x="${across(last.k)}" y="${up(last.seconds) - 10}" text-anchor="middle" fill="${colour}" font-weight="bold">${label}</text>`,
    );
  }
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 730 350" font-family="sans-serif" font-size="13" fill="#333" role="img">
<title>The time of a whole process against the constant k, for ${Object.keys(series).join(" and ")}</title>
<rect width="730" height="350" fill="#fff"/>
${parts.join("\n")}
<text x="${across(1000)}" y="${frame.bottom + 42}" text-anchor="middle">k (the scale changes at 1,000)</text>
</svg>
`;
}
