// Numbers and times as people read them.

const DAY = 86_400;

/** Each unit of time with its seconds, and the count from which it is used. @type {[string, number, number][]} */
const UNITS = [
  ["year", 365.25 * DAY, 1.9],
  ["month", 30.44 * DAY, 0.95],
  ["day", DAY, 1],
  ["hour", 3600, 1],
  ["minute", 60, 1.5],
];

/** @param {number} count @param {string} one */
export function counted(count, one, many = `${one}s`) {
  return `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
}

/** @param {number} value */
export function rounded(value, digits = 3) {
  return Number(value.toPrecision(digits));
}

/** @param {number} value */
export function signed(value) {
  return `${value > 0 ? "+" : ""}${rounded(value)}`;
}

/** A value with just enough digits to tell it from one that is this far away. @param {number} value @param {number} gap */
export function precise(value, gap) {
  const digits = gap > 0 && value !== 0 ? Math.ceil(Math.log10(Math.abs(value) / gap)) + 2 : 3;
  const maximumSignificantDigits = Math.min(15, Math.max(3, digits));
  return Math.abs(value) >= 1e5
    ? value.toLocaleString("en", { notation: "compact", maximumSignificantDigits })
    : String(rounded(value, maximumSignificantDigits));
}

/** @param {Time} time */
export function when(time) {
  if (typeof time === "number") return String(Math.abs(time) < 1 ? rounded(time, 4) : Number(time.toFixed(3)));
  return time.replace("T", " ").replace(/(:\d\d):00(Z?)$/, "$1$2");
}

/** Such as "3 months". @param {number} seconds */
export function timeSpan(seconds) {
  const [unit, size] = UNITS.find(([, length, least]) => seconds >= least * length) ?? ["", 1];
  return unit
    ? counted(Number((seconds / size).toFixed(seconds < 10 * size ? 1 : 0)), unit)
    : `${rounded(seconds, 2)} s`;
}

/** Such as "60 points, about 3 months". @param {number} points @param {number | undefined} step seconds from point to point */
export function pointSpan(points, step) {
  return counted(points, "point") + (step ? `, about ${timeSpan(points * step)}` : "");
}
