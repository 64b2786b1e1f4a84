// Shapes as lists of numbers.

/** @type {Record<string, number[]>} */
export const PRESETS = {
  V: [90, 70, 50, 30, 10, 25, 45, 65, 85],
  "Double top": [10, 35, 62, 88, 68, 45, 65, 90, 60, 32, 8],
  "Head and shoulders": [10, 38, 62, 46, 30, 66, 92, 64, 28, 44, 60, 36, 8],
  Spike: [20, 24, 18, 30, 92, 32, 22, 26, 16],
};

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
  return /^(\s*[udr?=+-]\d*)+\s*$/i.test(text) && (/[udr?=]/i.test(text) || !/\d/.test(text));
}

/** A line that takes a contour's steps. @param {string} contour */
export function walk(contour) {
  const values = [0];
  for (const [, letter, count] of contour.replace(/\s/g, "").matchAll(/(\D)(\d*)/g)) {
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

/**
 * The shape in a hit's own units. Where only order counts, its n-th lowest point gets the hit's n-th lowest value, so the
 * two lines part just where their ranks do.
 * @param {Found} found @param {Hit} hit
 */
export function overlay({ query, shape }, hit) {
  if (query.mode === "value") return shape.map((value) => value + (query.transpose ? hit.values[0] - shape[0] : 0));
  if (query.contour !== undefined || query.mode === "parameterized") {
    const [low, high] = [Math.min(...shape), Math.max(...shape)];
    const [bottom, top] = [Math.min(...hit.values), Math.max(...hit.values)];
    return shape.map((value) => bottom + ((value - low) / (high - low || 1)) * (top - bottom));
  }
  const sorted = hit.values.toSorted((a, b) => a - b);
  return ranks(shape, query.ties === "position").map(
    (rank) => (sorted[Math.floor(rank) - 1] + sorted[Math.ceil(rank) - 1]) / 2,
  );
}

/** @param {number[]} values */
export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
