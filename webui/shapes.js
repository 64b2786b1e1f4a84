// Shapes as lists of numbers.
import { rounded } from "./words.js";

/** The lowest and the highest value. Spreading a long list into Math.min would overflow the stack. @param {number[]} values */
export function extent(values) {
  return [values.reduce((a, b) => Math.min(a, b), Infinity), values.reduce((a, b) => Math.max(a, b), -Infinity)];
}

/** @param {number[]} values */
export function height(values) {
  const [low, high] = extent(values);
  return high - low;
}

/** Each value's rank from 1. Equal values share their average, or rank by position. @param {number[]} values */
export function ranks(values, byPosition = false) {
  return values.map((value, i) =>
    values.reduce(
      (rank, other, j) => rank + (other < value ? 1 : other > value || j === i ? 0 : byPosition ? Number(j < i) : 0.5),
      1,
    ),
  );
}

/** @param {string} text */
export function isContour(text) {
  // A lone D5 is five falls, and not a note; but C4 D5 is a tune.
  return /^(\s*([udr?=+-]|\[[udr=+-]+\])\d*)+\s*$/i.test(text) && (/[udr?=]/i.test(text) || !/\d/.test(text));
}

/** A line that takes a contour's steps. @param {string} contour */
export function walk(contour) {
  const values = [0];
  for (const [, letter, count] of contour.replace(/\s/g, "").matchAll(/(\[\D*?\]|\D)(\d*)/g)) {
    const step = /[u+]/i.test(letter) ? 1 : /[d-]/i.test(letter) ? -1 : 0;
    for (let left = Number(count || 1); left > 0 && values.length < 4096; left--)
      values.push(values[values.length - 1] + step);
  }
  return values;
}

/** The values in a typed pattern, to draw it by. The server is the judge of whether it is valid. @param {string} text */
export function typedValues(text) {
  const bare = text.replace(/−/g, "-").replace(/[a-z][\w.]*\(|dtype=[\w.']+/g, " ");
  return [...bare.matchAll(/([a-g])([#♯b♭]{0,2})(-1|\d)|[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/gi)].map(
    ([number, letter, signs, octave]) =>
      letter
        ? 12 * (Number(octave) + 1) +
          "C D EF G A B".indexOf(letter.toUpperCase()) +
          signs.length * (/[#♯]/.test(signs) ? 1 : -1)
        : Number(number),
  );
}

/** The shape at another length, by linear interpolation, as a search with a duration stretches it. @param {number[]} shape @param {number} length */
export function stretched(shape, length) {
  return Array.from({ length }, (_, i) => {
    const place = (i * (shape.length - 1)) / (length - 1);
    const [a, b] = [shape[Math.floor(place)], shape[Math.ceil(place)]];
    return rounded(a + (b - a) * (place % 1), 12);
  });
}

/** @param {number[]} shape */
export function flipped(shape) {
  const [low, high] = extent(shape);
  return shape.map((value) => rounded(low + high - value, 12));
}

/** A shape's ends, and its highs and lows but for small wiggles. They rise and fall by turns. @param {number[]} shape */
export function turningPoints(shape, least = height(shape) / 10) {
  const turns = [shape[0]];
  for (const value of shape) {
    const [before, last] = [turns[turns.length - 2] ?? NaN, turns[turns.length - 1]];
    if ((value - last) * (last - before) > 0) turns[turns.length - 1] = value;
    else if (Math.abs(value - last) > least) turns.push(value);
  }
  return turns.length > 1 ? turns : shape;
}

/** @param {number[]} values */
function meanAndDeviation(values) {
  const mean = values.reduce((sum, value) => sum + value / values.length, 0);
  return [mean, Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2 / values.length, 0))];
}

/**
 * The shape in a hit's own units, with a point for each of the hit's values. It is only shifted and scaled, to the hit's
 * mean and spread, so a poor hit looks poor. A contour or a run has no one shape to lay over it.
 * @param {Found} found @param {Hit} hit
 */
export function overlay({ query, shape }, hit) {
  if (query.contour !== undefined || query.runs || shape.length < 2) return [];
  if (query.mode === "value") return shape.map((value) => value + (query.transpose ? hit.values[0] - shape[0] : 0));
  const own = stretched(shape, hit.values.length).map((value) => (hit.flipped ? -value : value));
  const [[mean, spread], [hitMean, hitSpread]] = [own, hit.values].map(meanAndDeviation);
  return own.map((value) => hitMean + (spread > 0 ? ((value - mean) / spread) * hitSpread : 0));
}

/** @param {number[]} values */
export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
