// Runs a search, and hands its answer to the parts that show it.
import { ApiError, call } from "./api.js";
import { markInvalid } from "./controls.js";
import { openHit } from "./detail.js";
import { byId } from "./dom.js";
import { markHits, markTurns } from "./explorer.js";
import { isCutOff, showHits, showProblem } from "./hits.js";
import { clearNotice, showFailure } from "./notice.js";
import { showOutcome } from "./outcome.js";
import { seriesIn, showScope } from "./scope.js";
import { downloadAll, downloadCsv } from "./share.js";

const everyHit = byId("csv-all", HTMLElement);

/** @type {Found | undefined} */
let found;

/** The values that the server compares with each hit's. @param {Search} search @param {AbortSignal} signal */
async function compared({ query, shape, stretch }, signal) {
  if (query.swing !== undefined && stretch)
    return /** @type {Turns} */ (await call("turns", { ...stretch, swing: query.swing }, { signal })).values;
  return Array.isArray(query.pattern) ? query.pattern : shape;
}

/** @param {ApiError} error */
function inWords({ code, message }) {
  if (code === "timeout")
    return "This search took too long. Look in fewer series or at fewer durations, or do not allow an uneven pace.";
  if (/^like must cover .* turning points, got [01] /.test(message))
    return "The selected stretch has too few turning points. Count smaller moves as turns, or select a longer stretch.";
  return message.replace(/^./, (letter) => letter.toUpperCase());
}

/** @param {Search} search @param {AbortSignal} signal @param {Actions} actions */
export async function runSearch(search, signal, actions) {
  const { query } = search;
  try {
    const scope = await seriesIn(query.series);
    signal.throwIfAborted();
    showScope(query.series, scope.total, () => actions.change({ series: undefined }), actions.narrow);
    /** @type {Result} */
    const result = await call("search", {}, { method: "POST", body: JSON.stringify(query), signal });
    const answer = { query, shape: await compared(search, signal), result, scope };
    await showHits(answer, (hit) => void openHit(answer, hit, actions).catch(showFailure), actions.change);
    signal.throwIfAborted();
    found = answer;
    clearNotice();
    markInvalid();
  } catch (error) {
    if (signal.aborted) return;
    const ours = error instanceof ApiError && ![0, 401, 403].includes(error.status);
    found = undefined;
    showProblem(ours ? inWords(error) : "");
    if (ours) markInvalid(error.field);
    else showFailure(error);
  }
  showOutcome(found);
  markHits(found?.result.hits ?? [], search.stretch);
  markTurns(found?.query.swing);
  everyHit.hidden = !found || !isCutOff(found) || (found.result.total === null && query.minSimilarity === undefined);
  byId("results", HTMLElement).ariaBusy = "false";
}

byId("csv", HTMLElement).addEventListener("click", () => found && downloadCsv(found));
everyHit.addEventListener("click", () => found && void downloadAll(found.query).catch(showFailure));
