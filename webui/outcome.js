// What came next: the hits' continuations on one chart, in one unit, beside the base rate.
import { chart, colour } from "./charts.js";
import { byId } from "./dom.js";
import { isPrice } from "./series.js";
import { extent, height, median } from "./shapes.js";
import { counted, signed } from "./words.js";

const MAX_LINES = 48;

/** The server sums up an even sample of this many first sightings. */
const SAMPLE = 10_000;

const section = byId("next", HTMLElement);

/** @type {ReturnType<typeof chart> | undefined} */
let plot;

/** The value that a hit's continuation starts from. @param {Hit} hit */
const lastOf = (hit) => hit.nextFrom ?? hit.values[hit.values.length - 1];

/**
 * The one unit that suits all the hits. Prices share percent, and series of one unit share that. Any others have only
 * their hits' heights in common.
 * @param {Found} found
 * @returns {{ name: string, suffix: string, of: (hit: Hit) => number, median?: "medianPercent" | "medianChange" }}
 *   where `median` is the server's figure in that unit, if all that it searched has the unit too
 */
function unitFor({ result: { hits }, scope }) {
  /** @param {(info: SeriesInfo) => boolean} test */
  const throughout = (test) => scope.total === scope.series.length && scope.series.every(test);
  if (hits.every((hit) => isPrice(hit.series) && lastOf(hit) > 0)) {
    const median = throughout((info) => isPrice(info.name)) ? "medianPercent" : undefined;
    return { name: "percent", suffix: "%", of: (hit) => lastOf(hit) / 100, median };
  }
  const units = new Map(scope.series.map((info) => [info.name, info.labels.unit]));
  const [first, unit] = [hits[0].series, units.get(hits[0].series)];
  /** @param {string} name */
  const isAlike = (name) => name === first || (unit !== undefined && units.get(name) === unit);
  if (hits.every((hit) => isAlike(hit.series))) {
    const median = throughout((info) => isAlike(info.name)) ? "medianChange" : undefined;
    return { name: unit ?? `the units of ${first}`, suffix: unit ? ` ${unit}` : "", of: () => 1, median };
  }
  return {
    name: "percent of each hit's own height, as their units may differ",
    suffix: "%",
    of: (hit) => height(hit.values) / 100,
  };
}

/** Holds the share of rises after first sightings against that after any window. @param {Outcome} outcome */
function verdict({ firstSeen: { upInterval }, baseline }) {
  if (!upInterval || baseline.count === 0)
    return "There are too few first sightings at separate times to tell them from chance.";
  const [low, high] = upInterval;
  const usual = baseline.up / baseline.count;
  const side = usual < low ? "above" : usual > high ? "below" : "within";
  return `The share is ${side} what chance gives (95% interval: ${Math.round(100 * low)}% to ${Math.round(100 * high)}%).`;
}

/** @param {Found} [found] */
export function showOutcome(found) {
  plot?.destroy();
  plot = undefined;
  const outcome = found?.result.outcome;
  section.hidden = !found || !outcome || found.result.hits.length + outcome.firstSeen.count === 0;
  if (!found || !outcome || section.hidden) return;
  const { horizon, hits, firstSeen, baseline, tooRecent } = outcome;
  const unit = unitFor(found);
  /** @param {Changes} changes */
  const middle = (changes) => (unit.median ? changes[unit.median] : null);
  /** @param {Changes} changes */
  const describe = (changes, change = middle(changes)) =>
    `${Math.round((100 * changes.up) / changes.count)}% were higher` +
    (change === null ? "" : `, with a median change of ${signed(change)}${unit.suffix}`);
  const which = (firstSeen.count < SAMPLE ? "" : "a sample of ") + counted(firstSeen.count, "first sighting");
  byId("next-text", HTMLElement).textContent = [
    firstSeen.count > 0 && `${counted(horizon, "point")} after ${which}, ${describe(firstSeen)}.`,
    baseline.count > 0 && `After any window, ${describe(baseline)}.`,
    verdict(outcome),
    hits.count > 0 && !found.query.firstSeen && "The chart shows the hits, which were chosen in hindsight.",
    tooRecent > 0 && `${counted(tooRecent, "hit is", "hits are")} too recent to tell.`,
  ]
    .filter(Boolean)
    .join(" ");

  const paths = found.result.hits.flatMap((hit) => {
    const [last, size, next = []] = [lastOf(hit), unit.of(hit), hit.next];
    return next.length < horizon || size === 0 ? [] : [[last, ...next].map((value) => (value - last) / size)];
  });
  byId("next-key", HTMLElement).hidden = paths.length === 0;
  if (paths.length === 0) return;
  const steps = paths[0].map((_, step) => step);
  const lines = paths.slice(0, MAX_LINES);
  const base = middle(baseline);
  // The wildest few lines may leave the picture, so that they do not flatten the rest.
  const spared = Math.floor(lines.length / 10);
  const low = lines.map((line) => extent(line)[0]).sort((a, b) => a - b)[spared];
  const high = lines.map((line) => extent(line)[1]).sort((a, b) => b - a)[spared];
  const middles = steps.map((step) => median(paths.map((path) => path[step])));
  const [bottom, top] = extent([low, high, base ?? 0, ...middles]);
  byId("next-unit", HTMLElement).textContent = `Change in ${unit.name}.`;
  byId("next-lines", HTMLElement).textContent = paths.length > MAX_LINES ? `the first ${MAX_LINES}` : "each hit";
  byId("next-base", HTMLElement).hidden = base === null;
  plot = chart(
    byId("next-chart", HTMLElement),
    {
      height: 150,
      space: 50,
      range: top > bottom ? [bottom - (top - bottom) / 20, top + (top - bottom) / 20] : undefined,
      unit: unit.suffix === "%" ? "%" : "",
      series: [
        ...lines.map(() => ({ stroke: colour("after"), width: 1, alpha: 0.6 })),
        { stroke: colour("line"), width: 3 },
        { stroke: colour("shape"), points: { show: true, size: 8, fill: colour("shape") } },
      ],
      labels: (ticks) => ticks.map((tick) => `+${tick}`),
    },
    [steps, ...lines, middles, steps.map((step) => (step === horizon ? base : null))],
  );
}
