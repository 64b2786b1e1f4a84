// Ties the parts together. The state is the search and the series that is drawn, and the URL mirrors it.
import { findAlert, openAlert } from "./alert.js";
import { ApiError, call, latestOnly } from "./api.js";
import { showControls, startControls } from "./controls.js";
import { button, byId } from "./dom.js";
import { showDuration, startDuration } from "./duration.js";
import { explore, startExplorer, usualHeight } from "./explorer.js";
import { loadFields } from "./fields.js";
import { clearNotice, onRetry, showFailure, tell } from "./notice.js";
import { showPicked, startPicker } from "./picker.js";
import { loadPresets, opposite, presetOf, showPresets, spelledOut } from "./presets.js";
import {
  applies,
  fieldsFor,
  FIRST_HITS,
  longest,
  MAX_WARPED_POINTS,
  revise,
  SKETCH_POINTS,
  suggestions,
} from "./queries.js";
import { runSearch } from "./results.js";
import { forgetScope, scopeLike } from "./scope.js";
import { exampleIn, findSeries, firstSeries, literal, locate, READABLE_POINTS } from "./series.js";
import { flipped, isContour, stretched, typedValues, walk } from "./shapes.js";
import { copyAsCurl, linkedAlert, readUrl, writeUrl } from "./share.js";
import { dropStroke, showShape, startSketch } from "./sketch.js";
import { startUploads } from "./upload.js";
import { counted } from "./words.js";

const SETTLE_MS = 150;

/** Where a shape is not stretched, a drawing of more points would hardly ever match. */
const UNSTRETCHED_SKETCH_POINTS = 9;

/** @type {Search} */
const BLANK = { query: { mode: "correlation", limit: FIRST_HITS }, shape: [], suggested: {} };

const typed = byId("typed", HTMLInputElement);
const shapePoints = byId("shape-points", HTMLInputElement);
const fresh = latestOnly();

/** @type {Stats} */
let stats = { series: 0, points: 0, readOnly: false, profile: { maxPatternLength: 2 } };
/** @type {SeriesInfo} */
let drawn;
let search = BLANK;
/** The searches that Undo goes back to. @type {Search[]} */
const earlier = [];
/** Edits of one gesture, such as a drag, are one step for Undo and for the browser's Back. @type {string | undefined} */
let gesture;
let replacesUrl = true;
let timer = 0;

/** @returns {Setting} */
const setting = () => ({ series: drawn, usualHeight, indexLimit: stats.profile.maxPatternLength });

/** Drops any search that is under way, and returns the signal for the next. */
function begin() {
  clearTimeout(timer);
  byId("results", HTMLElement).ariaBusy = "true";
  byId("command", HTMLElement).hidden = true;
  return fresh();
}

/** Shows the search, and runs it once the controls have come to rest. @param {string} [typing] the control that is being edited */
function show(typing) {
  const signal = begin();
  const { query, shape, preset } = search;
  search.drawn = drawn;
  if (shape.length > 1) showShape(shape);
  if (typing !== typed.id) typed.value = [query.contour ?? query.pattern ?? shape].flat().join(" ");
  if (typing !== shapePoints.id) shapePoints.value = String(shape.length);
  showControls(query, typing);
  showDuration(search, setting(), typing);
  showPresets(preset, choosePreset);
  byId("undo", HTMLButtonElement).disabled = earlier.length === 0;
  const run = () => {
    writeUrl(query, drawn.name, replacesUrl);
    replacesUrl = true;
    void runSearch(search, signal, actions);
  };
  timer = setTimeout(run, typing ? SETTLE_MS : 0);
}

/** @param {Edit} change @param {string} [typing] the control or the drag that it comes from, if more may follow */
function edit(change, typing) {
  if (!typing || typing !== gesture) {
    earlier.push(search);
    replacesUrl = false;
  }
  gesture = typing;
  search = revise(search, change, setting());
  show(typing);
}

function undo() {
  const before = dropStroke() ? undefined : earlier.pop();
  if (!before) return;
  [search, gesture, replacesUrl] = [before, undefined, false];
  if (before.drawn && before.drawn.name !== drawn.name) void draw(before.drawn, before.stretch);
  show();
}

/** @param {number[]} shape @param {string} [typing] */
const lookFor = (shape, typing) => edit({ fields: { pattern: shape }, shape }, typing);

/** @param {NamedShape} preset */
function choosePreset(preset) {
  const { pattern, mode } = preset.query;
  edit({ fields: { pattern, ...(search.query.swing === undefined && { mode }) }, shape: pattern, preset });
}

/** The values that a query's pattern, contour or example stands for. @param {Query} query */
async function shapeOf({ like, contour, pattern }) {
  if (contour !== undefined) return { shape: walk(String(contour)) };
  if (!like) {
    const shape = Array.isArray(pattern) ? pattern.map(Number) : typedValues(String(pattern ?? ""));
    return { shape, preset: presetOf(shape) };
  }
  try {
    const stretch = await locate(like);
    return { stretch, shape: stretch ? /** @type {Points} */ (await call("points", stretch)).values : [] };
  } catch (error) {
    // The search then says what is wrong with the example.
    if (error instanceof ApiError && [400, 404].includes(error.status)) return { shape: [] };
    throw error;
  }
}

/** @param {SeriesInfo} info @param {Stretch} [around] */
function draw(info, around) {
  drawn = info;
  showPicked(info.name);
  return explore(info, around);
}

/** Does something that takes requests before it can search, unless a newer action overtakes it. @param {(signal: AbortSignal) => Promise<void>} action */
function prepare(action) {
  action(begin()).catch(showFailure);
}

/** @param {Query} fields an example, and any other changes @param {AbortSignal} signal */
async function lookLike(fields, signal) {
  const found = await shapeOf(fields);
  signal.throwIfAborted();
  edit({ fields, ...found });
}

/** Draws a series, and searches among those like it. An example from a series of another kind gives way to one of its own. @param {SeriesInfo} info */
function pick(info) {
  prepare(async (signal) => {
    const [before, series] = [await scopeLike(drawn.name), await scopeLike(info.name)];
    signal.throwIfAborted();
    // Sizes, such as that of a turn, are suggested from the points on the chart.
    await draw(info, search.stretch);
    signal.throwIfAborted();
    if (series === before) return ((replacesUrl = false), show());
    if (search.query.like) await lookLike({ series, ...(await exampleIn(info)) }, signal);
    else edit({ fields: { series } });
  });
}

/** @param {Stretch} stretch */
async function drawAround(stretch) {
  const info = await findSeries(stretch.series);
  if (info) void draw(info, stretch);
  showDuration(search, setting());
  writeUrl(search.query, drawn.name, true);
}

/** @type {Actions} */
const actions = {
  change: (fields) => edit({ fields }),
  narrow: () => prepare(async () => edit({ fields: { series: await scopeLike(drawn.name) } })),
  more: (like) => prepare((signal) => drawAround(like).then(() => lookLike({ like }, signal))),
  show: (stretch) =>
    void drawAround(stretch).then(() => byId("explore", HTMLElement).scrollIntoView({ block: "nearest" }), showFailure),
};

/** Returns whether there is anything to search. */
async function loadStats() {
  [stats] = await Promise.all([call("stats"), loadFields()]);
  forgetScope();
  clearNotice();
  byId("work", HTMLElement).hidden = stats.series === 0;
  byId("holdings", HTMLElement).textContent =
    `Draw a shape, and see where it happened in ${counted(stats.series, "series", "series")} of ${counted(stats.points, "point")}${stats.readOnly ? " (read-only)" : ""}.`;
  if (stats.series === 0) {
    const how = stats.readOnly
      ? "This server is read-only, so run"
      : "Drop a CSV, Excel, JSON or MIDI file on this page, or run";
    tell(
      "The index is empty",
      `${how} “shapeseek index FILE”.`,
      button("Look again", () => load()),
    );
  }
  return stats.series > 0;
}

/** @param {number} id */
function tellOfLostAlert(id) {
  byId("work", HTMLElement).hidden = true;
  tell(
    `Alert ${id} is not here`,
    "The index no longer has this alert or its series.",
    button("Search instead", () => location.assign("#")),
  );
}

/** What lies behind an open alert: the stretches of its series that are most like it. @param {Stretch} like @returns {ReturnType<typeof readUrl>} */
const searchLike = (like) => ({ query: { ...BLANK.query, like, series: literal(like.series) } });

/** Loads the search in the URL as it stands, or starts on an example. @param {SeriesInfo} [added] a series that was just indexed @param {string} [scope] its file */
function load(added, scope) {
  prepare(async (signal) => {
    if (!(await loadStats())) return;
    await loadPresets();
    const id = added ? undefined : linkedAlert();
    const alert = id === undefined ? undefined : await findAlert(id);
    if (id !== undefined && !alert) return tellOfLostAlert(id);
    const saved = added ? {} : alert ? searchLike(alert.stretch) : readUrl();
    const name = saved.series ?? saved.query?.like?.series;
    const info = added ?? (name ? await findSeries(String(name)) : undefined) ?? (await firstSeries());
    const query = (saved.query && spelledOut(saved.query)) ?? {
      ...(await exampleIn(info)),
      series: scope ?? (await scopeLike(info.name)),
    };
    const found = await shapeOf(query);
    signal.throwIfAborted();
    void draw(info, saved.query || info.points > READABLE_POINTS ? found.stretch : undefined);
    search = saved.query ? { ...BLANK, ...found, query } : revise(BLANK, { fields: query, ...found }, setting());
    // A field that the URL leaves out counts as untouched, so the next shape fills it in.
    search.suggested = Object.fromEntries(
      Object.entries(suggestions(search, setting())).filter(([field]) => field in search.query),
    );
    [gesture, replacesUrl] = [undefined, !added];
    show();
    if (alert) await openAlert(alert, actions);
  });
}

typed.addEventListener("input", () => {
  const text = typed.value;
  if (isContour(text)) edit({ fields: { contour: text }, shape: walk(text) }, typed.id);
  else edit({ fields: { pattern: text }, shape: typedValues(text) }, typed.id);
});
shapePoints.addEventListener("input", () => {
  // Each length is taken from the shape as it was before this edit, so that no detail is lost on the way.
  const { shape } = gesture === shapePoints.id ? earlier[earlier.length - 1] : search;
  if (shapePoints.checkValidity() && shape.length > 1)
    lookFor(stretched(shape, shapePoints.valueAsNumber), shapePoints.id);
});
byId("flip", HTMLElement).addEventListener("click", () => {
  const other = search.preset && opposite(search.preset);
  if (other) edit({ fields: { pattern: other.query.pattern }, shape: other.query.pattern, preset: other });
  else if (search.query.contour === undefined) lookFor(flipped(search.shape));
  else {
    const contour = search.query.contour.toUpperCase().replace(/[UD+-]/g, (step) => ("U+".includes(step) ? "D" : "U"));
    edit({ fields: { contour }, shape: walk(contour) });
  }
});
byId("undo", HTMLElement).addEventListener("click", undo);
addEventListener("keydown", (event) => {
  const hasOwnUndo =
    event.target instanceof HTMLInputElement && ["text", "number", "password"].includes(event.target.type);
  if (event.key === "Escape") dropStroke();
  if (event.key !== "z" || !(event.ctrlKey || event.metaKey) || event.shiftKey || hasOwnUndo) return;
  event.preventDefault();
  undo();
});
addEventListener("change", () => (gesture = undefined));
addEventListener("popstate", () => load());
byId("curl", HTMLElement).addEventListener("click", () => void copyAsCurl(search.query));
onRetry(() => load());
startSketch(() => (applies(search.query, "duration") ? SKETCH_POINTS : UNSTRETCHED_SKETCH_POINTS), lookFor);
startControls(
  (fields, typing) => edit({ fields }, typing),
  (intent) => edit({ fields: fieldsFor(intent, search, setting()) }),
);
startDuration((fields, typing) => edit({ fields }, typing));
startExplorer(
  () => Math.min(MAX_WARPED_POINTS, longest(search.query, stats.profile.maxPatternLength)),
  (like) => prepare((signal) => lookLike({ like }, signal)),
);
startPicker(pick);
startUploads(() => stats.readOnly, load);
load();
