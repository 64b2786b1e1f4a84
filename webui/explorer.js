// The chart of one series, to pan, zoom and brush. Its x axis is the points' offsets, and the server reduces what is in view.
import { call } from "./api.js";
import { bandOf, chart, colour, hitBands, timeLabels } from "./charts.js";
import { byId } from "./dom.js";
import { showFailure } from "./notice.js";
import { FIRST_VIEW_POINTS, READABLE_POINTS, secondsPerPoint } from "./series.js";
import { height, median } from "./shapes.js";
import { counted, pointSpan, when } from "./words.js";

const LEAST_SPAN = 4;
const MAX_TURNS = 3000;
const box = byId("chart", HTMLElement);

/** @type {SeriesInfo} */
let series = { name: "", points: 1, from: 0, to: 0, labels: {} };
/** @type {Overview} */
let shown = { offsets: [], times: [], values: [] };
/** @type {Hit[]} */
let hits = [];
/** @type {Stretch | undefined} */
let example;
/** @type {string | number | undefined} */
let swing;
/** @type {[number, number][]} */
let turns = [];
let [min, max] = [0, 1];
/** @type {Promise<void> | undefined} */
let loading;

const plot = chart(
  box,
  {
    height: 200,
    series: [{ stroke: colour("line"), width: 1.5 }],
    labels: (ticks) => timeLabels(shown.offsets, shown.times, ticks),
    bands: () => [
      ...hitBands(hits, series.name),
      ...(example?.series === series.name ? [bandOf(example, "mark")] : []),
    ],
    dots: () => turns,
    pointed: (i) => {
      const under = i === undefined || i >= shown.values.length ? "" : `${when(shown.times[i])}: ${shown.values[i]}`;
      byId("pointed", HTMLElement).textContent = under;
    },
  },
  [[], []],
);

/** Too many to tell apart are not drawn. @param {Stretch} stretch @returns {Promise<[number, number][]>} */
async function turnsIn(stretch) {
  if (swing === undefined) return [];
  /** @type {Turns} */
  const { offsets, values } = await call("turns", { ...stretch, swing });
  return offsets.length > MAX_TURNS ? [] : offsets.map((offset, i) => [offset, values[i]]);
}

function describeMarks() {
  const marked = hits.filter((hit) => hit.series === series.name).length;
  const inView = turns.filter(([offset]) => offset >= min && offset <= max).length;
  byId("marks", HTMLElement).textContent = [
    example?.series === series.name && `Selected: ${pointSpan(example.length, secondsPerPoint(series))}.`,
    marked > 0 && `${counted(marked, "hit")} marked in this series.`,
    inView > 0 && `${counted(inView, "turning point")} in view.`,
    "Drag across a stretch to find others like it.",
  ]
    .filter(Boolean)
    .join(" ");
}

/** One request is under way at a time, however fast the view moves. */
function load() {
  return (loading ??= fetchView()
    .catch(showFailure)
    .finally(() => (loading = undefined)));
}

/** Fetches the view and as much again on each side, until the view stands still. */
async function fetchView() {
  for (let wanted = ""; wanted !== [series.name, min, max, swing].join();) {
    wanted = [series.name, min, max, swing].join();
    const start = Math.max(0, Math.floor(2 * min - max));
    const length = Math.ceil(2 * max - min) - start + 1;
    const buckets = Math.min(
      5000,
      Math.ceil((box.clientWidth * Math.min(length, series.points - start)) / (max - min) / 2) || 1,
    );
    shown = await call("overview", { series: series.name, start, length, buckets });
    turns = await turnsIn({ series: series.name, start, length });
    plot.setData([shown.offsets, shown.values], false);
    plot.setScale("x", { min, max });
  }
  box.dataset.view = `${Math.round(min)} ${Math.round(max)}`;
  describeMarks();
}

/** @param {number} from @param {number} span */
function view(from, span) {
  const last = Math.max(1, series.points - 1);
  const width = Math.min(last, Math.max(LEAST_SPAN, span));
  min = Math.min(last - width, Math.max(0, from));
  max = min + width;
  plot.setScale("x", { min, max });
  void load();
}

/** @param {number} factor @param {number} centre */
function zoom(factor, centre = (min + max) / 2) {
  view(centre - (centre - min) * factor, (max - min) * factor);
}

/** Draws a series: around a stretch if that is in it, and else whole or by its end. @param {SeriesInfo} info @param {Stretch} [around] */
export function explore(info, around) {
  series = info;
  if (around?.series === info.name) view(around.start - 6 * around.length, 13 * around.length);
  else if (info.points > READABLE_POINTS) view(info.points - FIRST_VIEW_POINTS, FIRST_VIEW_POINTS);
  else view(0, info.points);
  return load();
}

/** About how far the series in view moves within so many points, going by its median step as if it were a random walk. @param {number} points */
export function usualHeight(points) {
  const { offsets, values } = shown;
  const steps = values.slice(1).map((value, i) => Math.abs(value - values[i]) / Math.sqrt(offsets[i + 1] - offsets[i]));
  return Math.min(height(values), 2 * median(steps.filter((step) => step > 0)) * Math.sqrt(points)) || 1;
}

/** @param {Hit[]} found @param {Stretch} [like] */
export function markHits(found, like) {
  [hits, example] = [found, like];
  plot.redraw(false);
  describeMarks();
}

/** Draws the turning points of this swing, or none. @param {string | number | undefined} size */
export function markTurns(size) {
  if (size === swing) return;
  swing = size;
  void load();
}

/** @param {() => number} longest the most points that a shape may have @param {(like: Like) => void} chosen */
export function startExplorer(longest, chosen) {
  /** @param {number} a @param {number} b */
  const stretch = (a, b) => {
    const [start, end] = [Math.min(a, b), Math.max(a, b)].map((x) =>
      Math.min(series.points - 1, Math.max(0, Math.round(x))),
    );
    return { series: series.name, start, length: end - start + 1 };
  };
  // A stretch that is too long to be a shape is one to look at more closely.
  /** @param {Stretch} like */
  const choose = (like) =>
    like.length > longest()
      ? view(like.start, Math.min(like.length, (max - min) / 2))
      : like.length > 1 && chosen(like);
  /** @param {MouseEvent} event */
  const at = (event) => plot.posToVal(event.clientX - plot.over.getBoundingClientRect().left, "x");

  /** @type {{ x: number, before: Stretch | undefined } | null} */
  let drag = null;
  plot.over.addEventListener("pointerdown", (event) => {
    drag = { x: at(event), before: example };
    plot.over.setPointerCapture(event.pointerId);
  });
  plot.over.addEventListener("pointermove", (event) => {
    if (drag && event.shiftKey) view(min + drag.x - at(event), max - min);
    else if (drag) markHits(hits, stretch(drag.x, at(event)));
  });
  /** @param {PointerEvent} event */
  const release = (event) => {
    if (!drag) return;
    const like = stretch(drag.x, at(event));
    markHits(hits, drag.before);
    drag = null;
    if (event.type === "pointerup" && !event.shiftKey) choose(like);
  };
  plot.over.addEventListener("pointerup", release);
  plot.over.addEventListener("pointercancel", release);
  plot.over.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      if (event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY))
        view(min + ((event.deltaX || event.deltaY) / box.clientWidth) * (max - min), max - min);
      else zoom(Math.exp(event.deltaY / 400), at(event));
    },
    { passive: false },
  );

  /** @type {Record<string, () => void>} */
  const moves = {
    left: () => view(min - (max - min) / 3, max - min),
    right: () => view(min + (max - min) / 3, max - min),
    in: () => zoom(1 / 2),
    out: () => zoom(2),
    all: () => view(0, series.points),
  };
  for (const [name, move] of Object.entries(moves))
    document.querySelector(`[data-move="${name}"]`)?.addEventListener("click", move);
  byId("use-view", HTMLElement).addEventListener("click", () =>
    choose(stretch(Math.max(min, max - longest() + 1), max)),
  );
  byId("latest", HTMLFormElement).addEventListener("submit", (event) => {
    event.preventDefault();
    const last = Math.min(series.points, byId("last", HTMLInputElement).valueAsNumber);
    if (max < series.points - 1 || max - min < last) view(series.points - 4 * last, 4 * last);
    chosen({ series: series.name, last });
  });
}
