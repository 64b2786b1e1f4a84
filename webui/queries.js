// Which fields go together, the values that they start on, and how an edit changes a search. Nothing here touches the page.
import { isModeOption, modeOptions, takes } from "./fields.js";
import { isPrice } from "./series.js";
import { height, turningPoints } from "./shapes.js";
import { rounded } from "./words.js";

export const FIRST_HITS = 24;
export const MAX_HITS = 10_000;

/** A new drawing has this many points. A shape of no more says nothing of its duration, so it is tried at many. */
export const SKETCH_POINTS = 32;

/** The most points that an uneven pace allows. A longer brush is taken for a zoom. */
export const MAX_WARPED_POINTS = 4096;

const MAX_POINTS = 65_536;
const SKETCH_DURATION = [20, 200];

/** An order of more turning points hardly ever recurs exactly, so the nearest orders are found instead. */
const MAX_EXACT_TURNS = 7;

/** The mode that each choice in plain words stands for. @type {Record<string, string>} */
const INTENTS = { looks: "correlation", order: "nearest", turns: "exact", values: "value" };

/** @param {Query} query */
export const modeOf = (query) => (query.contour !== undefined ? "exact" : (query.mode ?? "nearest"));

/** @param {Query} query */
const hasSimilarity = (query) => takes(modeOf(query), "minSimilarity");

/** Whether every window matches, so that there is no count of matches. @param {Query} query */
const isRanking = (query) =>
  hasSimilarity(query) || (query.mode === "value" && query.delta === undefined && query.gamma === undefined);

/** The choice in plain words that a query amounts to, if any. @param {Query} query */
export function intentOf(query) {
  if (query.swing !== undefined) return "turns";
  return ["looks", "order", "values"].find((intent) => INTENTS[intent] === modeOf(query));
}

/** Whether the server takes a field beside the query's others. @param {Query} query @param {string} name */
export function applies(query, name) {
  if (name === "duration") return query.swing !== undefined || hasSimilarity(query);
  if (name === "runs") return !isRanking(query) && query.swing === undefined && !query.like;
  if (name === "swing") return query.swing !== undefined;
  if (name === "mode") return query.contour === undefined;
  return !isModeOption(name) || (query.contour === undefined && takes(modeOf(query), name));
}

/** The most points that a hit may have. @param {Query} query @param {number} indexLimit */
export function longest(query, indexLimit) {
  if (query.swing !== undefined) return MAX_POINTS;
  return modeOf(query) !== "correlation" ? indexLimit : query.warp ? MAX_WARPED_POINTS : MAX_POINTS;
}

/** A duration in any of its spellings, as the shortest and the longest. @param {Query} query */
export function durationOf({ duration }) {
  const ends = String(duration ?? "").match(/\d+/g);
  return ends ? [Number(ends[0]), Number(ends.at(-1))] : undefined;
}

/** A move that gives an example a handful of turns, or that stands out in the chart. @param {Search} search @param {Setting} setting */
function swingFor({ query, shape }, { series, usualHeight }) {
  if (!query.like)
    return isPrice(series.name) ? "8%" : rounded(Math.min(usualHeight(20), usualHeight(Infinity) / 4), 2);
  let size = height(shape) / 3;
  while (size > height(shape) / 100 && turningPoints(shape, size).length < MAX_EXACT_TURNS) size *= 0.8;
  return isPrice(query.like.series) && shape[0] > 0 ? `${rounded((100 * size) / shape[0], 2)}%` : rounded(size, 2);
}

/** @param {Search} search @param {Setting} setting @returns {Query} */
function boundsFor({ query, shape }, { usualHeight }) {
  const length = query.swing === undefined ? shape.length : turningPoints(shape).length;
  switch (modeOf(query)) {
    // The sum of rank errors grows with the square of the length. In a long shape many values are close, so noise moves some far.
    case "delta-gamma":
      return {
        delta: Math.max(1, Math.round(length * Math.min(0.6, 0.15 + length / 100))),
        gamma: Math.max(2, Math.round(length ** 2 / 10)),
      };
    // A window that moves less than the tolerance would match any shape.
    case "almost": {
      const size = (query.like && height(shape)) || usualHeight(length);
      return {
        tolerance: rounded(size / 5, 2),
        patternTolerance: query.like ? undefined : rounded((height(shape) || 1) / 5, 2),
        minHeight: rounded(size / 2, 2),
      };
    }
    case "parameterized":
      return { delta: 1, gamma: Math.max(2, Math.round(length / 3)) };
    case "exact":
      return query.swing === undefined || query.contour !== undefined ? {} : { ties: "any" };
    default:
      return {};
  }
}

/** The values that suit a search's shape and mode. @param {Search} search @param {Setting} setting @returns {Query} */
export function suggestions(search, setting) {
  const { query, shape, preset } = search;
  const byTurns = query.swing !== undefined;
  const isNotes = typeof query.pattern === "string" && /[a-g][#♯b♭]?\d/i.test(query.pattern);
  const stretches = hasSimilarity(query) && !byTurns && !query.like && !isNotes && shape.length <= SKETCH_POINTS;
  const range = (preset && durationOf(preset.query)) ?? SKETCH_DURATION;
  const room = Math.max(2, setting.series.points);
  const duration = stretches
    ? range.map((end, i) => Math.min(end, i === 0 ? Math.max(2, room >> 2) : room))
    : undefined;
  const isStreak = /^\s*(\[\D+\]|\D)\s*\d*\s*$|^(\D)\2+$/.test(query.contour ?? "");
  const bounded = !isRanking(query);
  const byShape = bounded && query.contour === undefined && !query.runs && (byTurns || query.mode === "exact");
  return {
    ...boundsFor(search, setting),
    duration,
    swing: byTurns ? swingFor(search, setting) : undefined,
    runs: (isStreak && !byTurns) || undefined,
    // Matches at neighbouring starts are one event.
    spacing: bounded && !byTurns && !query.runs ? Math.max(1, shape.length - 1) : undefined,
    tiebreak: query.runs
      ? "length"
      : byShape || (byTurns && query.contour === undefined)
        ? "correlation"
        : query.contour !== undefined
          ? "height"
          : preset?.query.tiebreak,
    horizon: Math.min(100, Math.max(10, 10 * Math.round((duration || byTurns ? 60 : shape.length) / 30))),
  };
}

/** The fields that a choice in plain words sets. @param {string} intent @param {Search} search @param {Setting} setting @returns {Query} */
export function fieldsFor(intent, search, setting) {
  return {
    mode: INTENTS[intent],
    swing: intent === "turns" ? swingFor(search, setting) : undefined,
    ...(search.query.contour !== undefined && intent !== "turns" ? { contour: undefined, pattern: search.shape } : {}),
  };
}

/** @param {Query} query */
function withoutUnused(query) {
  return Object.fromEntries(
    Object.entries(query).filter(([name, value]) => value !== undefined && applies(query, name)),
  );
}

/** The query after an edit, before any suggestions. @param {Search} before @param {Edit} edit @returns {Query} */
function edited(before, { fields, shape }) {
  const old = before.query;
  /** @type {Query} */
  const query = { ...old, limit: old.limit === MAX_HITS ? FIRST_HITS : old.limit };
  if (shape) query.pattern = query.contour = query.like = undefined;
  if (fields.like) query.duration = undefined;
  if (old.contour !== undefined) query.mode = INTENTS.looks;
  Object.assign(query, fields);
  const drawing = shape ?? before.shape;
  if (Array.isArray(query.pattern)) query.pattern = query.swing === undefined ? drawing : turningPoints(drawing);
  const startsOnTurns = query.swing !== undefined && (shape || old.swing === undefined);
  if (startsOnTurns && ["exact", "nearest"].includes(modeOf(query)))
    query.mode = !query.like && turningPoints(drawing).length <= MAX_EXACT_TURNS ? "exact" : "nearest";
  if (modeOf(query) !== modeOf(old)) for (const name of modeOptions()) query[name] = fields[name];
  return withoutUnused(query);
}

/**
 * Applies an edit. If that changes the shape, the rule or the series, the fields that the user has left as they were suggested get new
 * suggestions, and the others stay.
 * @param {Search} before @param {Edit} edit @param {Setting} setting @returns {Search}
 */
export function revise(before, edit, setting) {
  const search = { ...before, query: edited(before, edit) };
  if (edit.shape) Object.assign(search, { shape: edit.shape, stretch: edit.stretch, preset: edit.preset });
  const newMode = modeOf(search.query) !== modeOf(before.query);
  const newRule =
    newMode ||
    ["mode", "runs", "series"].some((name) => name in edit.fields) ||
    isRanking(search.query) !== isRanking(before.query);
  // The second round sees whether the first has turned runs on or off.
  for (let round = 0; round < 2 && (edit.shape || newRule); round++) {
    const [was, now] = [search.suggested, suggestions(search, setting)];
    for (const name of Object.keys({ ...was, ...now })) {
      const untouched = String(search.query[name]) === String(was[name]);
      const cleared =
        round === 0 && !(name in search.query) && ((newMode && isModeOption(name)) || !applies(before.query, name));
      if ((untouched || cleared) && !(name in edit.fields)) search.query[name] = now[name];
    }
    Object.assign(search, { query: withoutUnused(search.query), suggested: now });
  }
  if (search.query.tiebreak === "correlation" && (search.query.runs || search.query.contour !== undefined))
    delete search.query.tiebreak;
  const range = durationOf(search.query);
  if (range) search.query.duration = range.map((end) => Math.min(end, longest(search.query, setting.indexLimit)));
  return search;
}
