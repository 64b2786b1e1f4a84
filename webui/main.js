// Ties the parts together. The state is what is being looked for, the form, and which series is drawn; the URL mirrors it.
import { ApiError, call, findSeries, latestOnly } from "./api.js";
import { markInvalid, readControls, showControls, startControls } from "./controls.js";
import { openHit } from "./detail.js";
import { button, byId, counted } from "./dom.js";
import { explore, markHits, startExplorer } from "./explorer.js";
import { showHits, showProblem } from "./hits.js";
import { clearNotice, onRetry, showFailure, tell } from "./notice.js";
import { showOutcome } from "./outcome.js";
import { showPicked, startPicker } from "./picker.js";
import { isContour, PRESETS, typedValues, walk } from "./shapes.js";
import { copyAsCurl, downloadCsv, readUrl, writeUrl } from "./share.js";
import { showShape, startSketch } from "./sketch.js";
import { startUploads } from "./upload.js";

const SETTLE_MS = 120;
const EXAMPLE_LENGTH = 14;
const USUAL = { limit: 10, horizon: 10 };

const typed = byId("typed", HTMLInputElement);
const results = byId("results", HTMLElement);
const fresh = latestOnly();

/** @type {Pick<Query, "pattern" | "contour" | "like">} */
let target = {};
/** @type {Stats | undefined} */
let stats;
/** @type {Hit[]} */
let hits = [];
let drawn = "";
let timer = 0;

/** @returns {Query} */
const currentQuery = () => ({ ...target, ...readControls(target.contour !== undefined) });

/** @param {Query} query @param {AbortSignal} signal @returns {Promise<number[]>} */
async function shapeOf({ like, contour, pattern }, signal) {
  if (like) return /** @type {Points} */ (await call("points", like, { signal })).values;
  return contour !== undefined
    ? walk(String(contour))
    : Array.isArray(pattern)
      ? pattern.map(Number)
      : typedValues(String(pattern));
}

/** @param {AbortSignal} signal @param {boolean} restoring whether the URL is where this search came from */
async function search(signal, restoring) {
  const query = currentQuery();
  writeUrl(query, drawn, restoring);
  try {
    const shape = await shapeOf(query, signal);
    if (shape.length > 1) showShape(shape);
    if (query.like) typed.value = shape.join(" ");
    /** @type {Found} */
    const found = {
      query,
      shape,
      result: await call("search", {}, { method: "POST", body: JSON.stringify(query), signal }),
    };
    hits = found.result.hits;
    clearNotice();
    markInvalid();
    showHits(found, (hit) => void openHit(found, hit, moreLike).catch(showFailure));
    showOutcome(found.result);
  } catch (error) {
    if (signal.aborted) return;
    const ours = error instanceof ApiError && error.status !== 0 && error.status !== 401;
    hits = [];
    showOutcome();
    showProblem(ours ? error.message : "");
    if (ours) markInvalid(error.field);
    else showFailure(error);
  }
  markHits(hits, query.like);
  results.ariaBusy = "false";
}

/** Searches once the controls have come to rest. Any search that is under way is dropped at once. */
function searchSoon(restoring = false) {
  const signal = fresh();
  currentQuery();
  results.ariaBusy = "true";
  byId("command", HTMLElement).hidden = true;
  clearTimeout(timer);
  timer = setTimeout(() => void search(signal, restoring), restoring ? 0 : SETTLE_MS);
}

/** @param {typeof target} wanted */
function lookFor(wanted) {
  target = wanted;
  if (Array.isArray(wanted.pattern)) typed.value = wanted.pattern.join(" ");
  searchSoon();
}

/** @param {SeriesInfo} info */
function draw(info) {
  drawn = info.name;
  showPicked(info.name);
  explore(info, target.like);
}

/** @param {Like} like */
function moreLike(like) {
  lookFor({ like });
  findSeries(like.series).then((info) => info && draw(info), showFailure);
}

/** A stretch late in a series, with room after it for what came next. @param {SeriesInfo} info @returns {typeof target} */
function exampleIn({ name, points }) {
  const length = Math.min(EXAMPLE_LENGTH, stats?.profile.maxPatternLength ?? 2, Math.floor(points / 4));
  return length < 3
    ? { pattern: [1, 2] }
    : { like: { series: name, start: Math.floor(0.7 * (points - length)), length } };
}

/** The series that is likeliest to make a good first picture. */
async function firstSeries() {
  const { series } = /** @type {SeriesPage} */ (await call("series", { limit: 100 }));
  return (
    series.find((info) => info.points > 99 && /(close|price|temp_max)$/i.test(info.name)) ??
    series.reduce((a, b) => (b.points > a.points ? b : a))
  );
}

/** Loads the page's state from the URL, or starts on an example. @param {SeriesInfo} [added] a series that was just indexed */
async function load(added) {
  stats = /** @type {Stats} */ (await call("stats"));
  clearNotice();
  byId("work", HTMLElement).hidden = stats.series === 0;
  byId("holdings", HTMLElement).textContent =
    `Draw a shape, and see where it happened in ${counted(stats.series, "series", "series")} of ${counted(stats.points, "point")}${stats.readOnly ? " (read-only)" : ""}.`;
  if (stats.series === 0) {
    const how = stats.readOnly
      ? "This server is read-only, so run"
      : "Drop a CSV, Excel, JSON or MIDI file on this page, or run";
    tell("The index is empty", `${how} “shapeseek index FILE”.`, button("Look again", reload));
    return;
  }
  const saved = added ? {} : readUrl();
  const name = saved.series ?? saved.query?.like?.series;
  const info = added ?? (name ? await findSeries(String(name)) : undefined) ?? (await firstSeries());
  const query = saved.query ?? { ...exampleIn(info), ...USUAL };
  target = query.like ? { like: query.like } : query.contour ? { contour: query.contour } : { pattern: query.pattern };
  typed.value = [target.contour ?? target.pattern ?? ""].flat().join(" ");
  showControls(query);
  draw(info);
  searchSoon(!added);
}

function reload() {
  load().catch(showFailure);
}

byId("presets", HTMLElement).append(
  ...Object.entries(PRESETS).map(([name, pattern]) => button(name, () => lookFor({ pattern }))),
);
typed.addEventListener("input", () =>
  lookFor(isContour(typed.value) ? { contour: typed.value } : { pattern: typed.value }),
);
byId("csv", HTMLElement).addEventListener("click", () => downloadCsv(hits));
byId("curl", HTMLElement).addEventListener("click", () => void copyAsCurl(currentQuery()));
addEventListener("popstate", reload);
onRetry(reload);
startSketch((pattern) => lookFor({ pattern }));
startControls(searchSoon);
startExplorer(
  () => stats?.profile.maxPatternLength ?? 2,
  (like) => lookFor({ like }),
);
startPicker((info) => (draw(info), writeUrl(currentQuery(), drawn, false)));
startUploads(
  () => stats?.readOnly ?? false,
  (first) => void load(first).catch(showFailure),
);
reload();
