// The hits in pages, how many there are, and the ways to get more.
import { latestOnly } from "./api.js";
import { card } from "./card.js";
import { button, byId, html } from "./dom.js";
import { showFailure } from "./notice.js";
import { applies, intentOf, MAX_HITS, modeOf } from "./queries.js";
import { overlay } from "./shapes.js";
import { counted, rounded } from "./words.js";

const PAGE = 12;
const ALIKE = 0.9;
const list = byId("hits", HTMLElement);
const problem = byId("problem", HTMLElement);
const noted = byId("notes", HTMLElement);
const pager = byId("pager", HTMLElement);
const fresh = latestOnly();

/** @param {Found} found */
function advice({ query, result }) {
  if (query.limit === 0) return "No hits were asked for.";
  if (result.plan.windows === 0 && query.swing !== undefined)
    return "No stretch has this many turning points. Count smaller moves as turns, or allow other durations.";
  if (result.plan.windows === 0)
    return `There is no ${query.like ? "other " : ""}stretch this long to compare. Search more series or dates, or shorten the shape.`;
  if (query.contour !== undefined)
    return "Nothing takes exactly these steps. Put ? for those that matter least, or choose “looks like this”.";
  if (["minSimilarity", "minHeight", "endsWithin"].some((name) => name in query))
    return "Nothing is that alike, that big or that recent. Ask for less.";
  const remedy =
    intentOf(query) === "turns"
      ? "Count smaller moves as turns"
      : modeOf(query) === "exact"
        ? "Use fewer points"
        : "Raise the bounds";
  return `Nothing matches. ${remedy}, or choose “looks like this”, which finds the closest.`;
}

/** Whether the limit may have left out hits. @param {Found} found */
export function isCutOff({ query, result }) {
  return result.hits.length === (query.limit ?? 20) && result.hits.length !== result.total;
}

/** @param {Found} found */
function headline(found) {
  const { hits, total } = found.result;
  if (total !== null && hits.length === 0 && total > 0) return counted(total, "match", "matches");
  if (total !== null && isCutOff(found))
    return `The first ${hits.length.toLocaleString("en")} of ${counted(total, "match", "matches")}`;
  if (isCutOff(found)) return `The ${hits.length.toLocaleString("en")} most alike`;
  return counted(hits.length, "hit");
}

/** @param {Found} found @param {(fields: Query) => void} change */
function waysToMore(found, change) {
  const { query, result } = found;
  if (!isCutOff(found) || result.hits.length === MAX_HITS) return [];
  if (result.total !== null || query.minSimilarity !== undefined)
    return [
      button((result.total ?? 0) > MAX_HITS ? `Show ${counted(MAX_HITS, "hit")}` : "Show all", () =>
        change({ limit: MAX_HITS }),
      ),
    ];
  const more = button("Show more", () => change({ limit: Math.min(MAX_HITS, 5 * result.hits.length) }));
  // Where the hits on show already go below the usual bound, it would only take some away.
  return applies(query, "minSimilarity") && (result.hits.at(-1)?.similarity ?? 0) >= ALIKE
    ? [more, button(`Find all over ${100 * ALIKE}% alike`, () => change({ minSimilarity: ALIKE, limit: MAX_HITS }))]
    : [more];
}

/** Shows a message in place of hits. @param {string} message */
export function showProblem(message) {
  fresh();
  problem.textContent = message;
  problem.hidden = message === "";
  noted.hidden = true;
  byId("about-hits", HTMLElement).hidden = true;
  for (const id of ["headline", "more-hits", "hits", "pager"]) byId(id, HTMLElement).replaceChildren();
}

/** @param {Found} found @param {number} first @param {(hit: Hit) => void} open */
async function showPage(found, first, open) {
  const signal = fresh();
  const { hits } = found.result;
  const cards = await Promise.all(
    hits.slice(first, first + PAGE).map(async (hit) => {
      const element = await card(found, hit, signal);
      element.addEventListener("click", () => open(hit));
      return html("li", {}, element);
    }),
  );
  signal.throwIfAborted();
  list.replaceChildren(...cards);
  list.scrollLeft = 0;
  /** @param {string} text @param {string} ariaLabel @param {number} to */
  const turn = (text, ariaLabel, to) =>
    Object.assign(
      button(text, () => void showPage(found, to, open).catch(showFailure)),
      { ariaLabel, disabled: to < 0 || to >= hits.length },
    );
  const focused = [...pager.children].findIndex((child) => child === document.activeElement);
  const parts = [
    turn("‹", "Previous hits", first - PAGE),
    html("small", {}, `${first + 1}–${first + cards.length}`),
    turn("›", "Next hits", first + PAGE),
  ];
  pager.replaceChildren(...(hits.length > PAGE ? parts : []));
  parts[focused]?.focus();
}

/** @param {Found} found @param {(hit: Hit) => void} open @param {(fields: Query) => void} change */
export async function showHits(found, open, change) {
  const { hits, plan, tookMs, notes = [] } = found.result;
  if (hits.length === 0) return showProblem([...notes, advice(found)].join(". "));
  await showPage(found, 0, open);
  problem.hidden = true;
  noted.textContent = notes.join(". ");
  noted.hidden = notes.length === 0 || found.query.contour === undefined;
  byId("about-hits", HTMLElement).hidden = false;
  byId("shape-key", HTMLElement).hidden = overlay(found, hits[0]).length === 0;
  byId("headline", HTMLElement).textContent = headline(found);
  byId("more-hits", HTMLElement).replaceChildren(...waysToMore(found, change));
  byId("plan", HTMLElement).textContent =
    `${counted(plan.windows, "window")} searched by ${plan.strategy}, and ${counted(plan.candidates, "candidate")} checked, in ${rounded(tookMs, 2)} ms.`;
}
