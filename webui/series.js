// Looking series up, and what their names and times suggest about them.
import { call } from "./api.js";

const PRICE = /(^|[^a-z])(close|prices?|stocks?|open|high|low|nav|bid|ask)([^a-z]|$)/i;
const HEARTBEAT = /(^|[^a-z])(ecg|ekg|heartbeat|mlii)([^a-z]|$)/i;
const EXAMPLE_POINTS = 60;
const BEAT_SECONDS = 0.6;
const USUAL_ECG_HERTZ = 360;

/** A series of more points is first shown by its end, since whole it would be a solid band. */
export const READABLE_POINTS = 20_000;
export const FIRST_VIEW_POINTS = 3000;

/** The glob that matches just this text. @param {string} text */
export function literal(text) {
  return text.replace(/[*?\\]/g, "\\$&");
}

/** Whether a series' moves are best told in percent. @param {string} name */
export function isPrice(name) {
  return PRICE.test(name) && !/temp|volume/i.test(name);
}

/** A calendar time in seconds, or a plain number as it is. @param {Time} time */
export function timeValue(time) {
  return typeof time === "number" ? time : Date.parse(/T[^Z]*$/.test(time) ? `${time}Z` : time) / 1000;
}

/** The mean seconds from one point to the next, if its times tell that. @param {SeriesInfo | undefined} info */
export function secondsPerPoint(info) {
  if (!info || info.points < 2) return undefined;
  if (typeof info.from === "number") return 1 / Number(info.labels.sampling_rate) || undefined;
  return (timeValue(info.to) - timeValue(info.from)) / (info.points - 1);
}

/** @param {string} name @returns {Promise<SeriesInfo | undefined>} */
export async function findSeries(name) {
  /** @type {SeriesPage} */
  const page = await call("series", { match: literal(name), limit: 1 });
  return page.series[0];
}

/** The series that is likeliest to make a good first picture. */
export async function firstSeries() {
  const { series } = /** @type {SeriesPage} */ (await call("series", { limit: 100 }));
  const long = series.filter((info) => info.points > 99);
  return (
    long.find((info) => /close$/i.test(info.name)) ??
    long.find((info) => isPrice(info.name) || HEARTBEAT.test(info.name)) ??
    series.reduce((a, b) => (b.points > a.points ? b : a))
  );
}

/** A stretch worth searching for: the latest prices, or else the surroundings of a peak. @param {SeriesInfo} info @returns {Promise<Query>} */
export async function exampleIn(info) {
  const { name: series, points } = info;
  const beat = Math.round(BEAT_SECONDS / (secondsPerPoint(info) ?? 1 / USUAL_ECG_HERTZ));
  const length = Math.min(HEARTBEAT.test(series) && beat > 20 ? beat : EXAMPLE_POINTS, Math.floor(points / 4));
  if (length < 3) return { pattern: [1, 2] };
  if (isPrice(series)) return { like: { series, last: length } };
  const start = length + (points > READABLE_POINTS ? points - FIRST_VIEW_POINTS : 0);
  /** @type {Overview} */
  const { offsets, values } = await call("overview", { series, start, length: points - length - start, buckets: 1 });
  const peak = offsets[values.indexOf(Math.max(...values))];
  return { like: { series, start: peak - Math.round(0.4 * length), length } };
}

/** How many of a series' points come before a time. @param {SeriesInfo} info @param {number} time */
async function countBefore({ name, points }, time) {
  let [low, high] = [0, points];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    const { times } = /** @type {Points} */ (await call("points", { series: name, start: middle, length: 1 }));
    if (timeValue(times[0]) < time) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Where an example lies, whichever way it is given. @param {Like} like @returns {Promise<Stretch | undefined>} */
export async function locate({ series, start, length, last, from, to }) {
  if (start !== undefined && length !== undefined) return { series, start, length };
  const info = await findSeries(String(series));
  if (info && last !== undefined) return { series, start: info.points - last, length: last };
  if (!info || from === undefined || to === undefined) return undefined;
  const first = await countBefore(info, timeValue(from));
  const end = await countBefore(info, timeValue(to) + (/^\d{4}-\d\d-\d\d$/.test(String(to)) ? 86_400 : 1e-6));
  return { series, start: first, length: end - first };
}
