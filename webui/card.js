// One hit as a small chart with its scale, its duration and how well it matches.
import { call } from "./api.js";
import { html, svg } from "./dom.js";
import { modeOf } from "./queries.js";
import { secondsPerPoint, timeValue } from "./series.js";
import { extent, overlay } from "./shapes.js";
import { counted, precise, rounded, timeSpan, when } from "./words.js";

const BUCKETS = 150;

/** The share of the chart's height, in percent, that is kept free above and below the match. */
const MARGIN = 10;

/** How well a hit matches, in words. @param {Query} query @param {Hit} hit */
export function likeness(query, hit) {
  const count = hit.values.length;
  const mode = modeOf(query);
  if (mode === "exact") return query.contour === undefined ? "same order" : "same steps";
  if (query.runs) return "a whole run";
  if (mode === "value" || mode === "parameterized")
    return hit.distance === 0 ? "exact match" : `off by ${rounded(hit.distance / count, 2)} on average`;
  const similarity = hit.similarity ?? 1 - (3 * hit.distance) / (count ** 2 - 1);
  // It rounds down, so that only a perfect match has 100.
  return `${Math.floor(rounded(1000 * similarity, 9)) / 10}% alike${mode === "correlation" ? "" : " in order"}${hit.flipped ? ", upside down" : ""}`;
}

/** @param {Found} found @param {Hit} hit */
export function duration({ scope }, hit) {
  const step = secondsPerPoint(scope.series.find((info) => info.name === hit.series));
  const seconds = typeof hit.from === "string" ? timeValue(hit.to) - timeValue(hit.from) : (step ?? 0) * hit.length;
  return (seconds > 0 ? `${timeSpan(seconds)}, ` : "") + counted(hit.length, "point");
}

/** The offset of each of a hit's values. @param {Hit} hit */
export function offsetsOf(hit) {
  return hit.turns ?? hit.values.map((_, i) => hit.start + i);
}

/** A hit of turning points or a run does not carry all its points, so they are fetched. @param {Found} found @param {Hit} hit @param {AbortSignal} signal */
async function pointsOf({ query }, hit, signal) {
  const tail = Math.min(query.horizon ?? 0, Math.ceil(hit.length / 3));
  const end = hit.start + hit.length - 1;
  if (!hit.turns && !query.runs) {
    const values = [...hit.values, ...(hit.next ?? []).slice(0, tail)];
    return { offsets: values.map((_, i) => hit.start + i), values, width: hit.length - 1 + tail };
  }
  /** @param {number} start @param {number} length @returns {Promise<Overview>} */
  const fetched = (start, length) =>
    call("overview", { series: hit.series, start, length, buckets: BUCKETS }, { signal });
  const [own, after] = await Promise.all([fetched(hit.start, hit.length), fetched(end + 1, tail)]);
  return {
    offsets: [...own.offsets, ...after.offsets],
    values: [...own.values, ...after.values],
    width: hit.length - 1 + tail,
  };
}

/** The match alone sets the scale, and what came next may leave the picture. @param {Found} found @param {Hit} hit @param {AbortSignal} signal */
export async function card(found, hit, signal) {
  const { offsets, values, width } = await pointsOf(found, hit, signal);
  const count = offsets.filter((offset) => offset < hit.start + hit.length).length;
  const laid = overlay(found, hit);
  const [low, high] = extent(values.slice(0, count));
  const [bottom, top] = extent([low, high, ...laid]);
  /** @param {number} value */
  const y = (value) => (top > bottom ? MARGIN + ((100 - 2 * MARGIN) * (top - value)) / (top - bottom) : 50);
  /** @param {string} kind @param {number[]} xs @param {number[]} ys */
  const line = (kind, xs, ys) =>
    svg("polyline", {
      class: kind,
      points: ys.map((value, i) => `${(100 * (xs[i] - hit.start)) / width},${y(value)}`).join(" "),
    });
  const ticks = y(low) - y(high) > 15 ? [high, low] : [high];
  const share = low > 0 && high > low ? ` (${rounded((100 * (high - low)) / values[0], 2)}%)` : "";
  return html(
    "button",
    { type: "button", "data-start": hit.start },
    html("strong", { title: hit.series }, ...hit.series.split(/(?<=\/)/).flatMap((part) => [part, html("wbr")])),
    html("small", { class: "when" }, html("span", {}, when(hit.from)), " to ", html("span", {}, when(hit.to))),
    html(
      "span",
      { class: "picture", "aria-hidden": "true" },
      svg(
        "svg",
        { class: "scale" },
        ...ticks.map((value) => svg("text", { x: "100%", y: `${y(value)}%` }, new Text(precise(value, high - low)))),
      ),
      svg(
        "svg",
        { viewBox: "0 0 100 100", preserveAspectRatio: "none" },
        line("after", offsets.slice(count - 1), values.slice(count - 1)),
        line("line", offsets, values.slice(0, count)),
        line("shape", offsetsOf(hit), laid),
      ),
    ),
    html(
      "span",
      { class: "row spread" },
      html("span", { class: "likeness" }, likeness(found.query, hit)),
      html("small", { class: "height" }, `height ${precise(high - low, high - low)}${share}`),
    ),
    html("small", { class: "duration" }, duration(found, hit) + (hit.confirmed === null ? ", still under way" : "")),
  );
}
