// The hits as small charts, and the line that tells the work done.
import { byId, counted, html, rounded, svg, when } from "./dom.js";
import { overlay } from "./shapes.js";

const list = byId("hits", HTMLElement);
const workDone = byId("work-done", HTMLElement);
const problem = byId("problem", HTMLElement);

/** @param {Found} found @param {Hit} hit */
function thumbnail(found, hit) {
  const laid = overlay(found, hit);
  const after = [hit.values[hit.values.length - 1], ...(hit.next ?? []).slice(0, Math.ceil(hit.values.length / 2))];
  const all = [...hit.values, ...laid, ...after];
  const [low, high] = [Math.min(...all), Math.max(...all)];
  const steps = hit.values.length - 1 + Math.min(found.query.horizon ?? 0, Math.ceil(hit.values.length / 2));
  /** @param {string} kind @param {number[]} values */
  const line = (kind, values, first = 0) =>
    svg("polyline", {
      class: kind,
      points: values
        .map((value, i) => `${(100 * (first + i)) / steps},${high > low ? (100 * (high - value)) / (high - low) : 50}`)
        .join(" "),
    });
  return svg(
    "svg",
    { viewBox: "0 0 100 100", preserveAspectRatio: "none", "aria-hidden": "true" },
    line("after", after, hit.values.length - 1),
    line("line", hit.values),
    line("shape", laid),
  );
}

/** @param {Found} found */
function advice({ query, result }) {
  if (result.plan.windows === 0)
    return "No series that passes the filters is as long as this shape. Widen the filters, or shorten the shape.";
  if (query.contour !== undefined)
    return "Nothing takes exactly these steps. Put ? for those that matter least, or draw the shape to find the most similar.";
  return `Nothing matches. ${query.mode === "exact" ? "Use fewer points" : "Raise the bounds"}, or find “the most similar shapes”, which always finds some.`;
}

/** Shows a message in place of hits. @param {string} message */
export function showProblem(message) {
  problem.textContent = message;
  problem.hidden = message === "";
  byId("key", HTMLElement).hidden = message !== "";
  workDone.textContent = "";
  list.replaceChildren();
}

/** @param {Found} found @param {(hit: Hit) => void} open */
export function showHits(found, open) {
  const { hits, total, plan, tookMs } = found.result;
  showProblem(hits.length > 0 ? "" : advice(found));
  workDone.append(
    html("strong", {}, total === null ? `The ${hits.length} nearest` : counted(total, "match", "matches")),
    html(
      "small",
      {},
      ` · ${counted(plan.windows, "window")} searched · ${counted(plan.candidates, "candidate")} · ${rounded(tookMs, 2)} ms · ${plan.strategy}`,
    ),
  );
  for (const hit of hits) {
    const card = html(
      "button",
      { type: "button", "data-start": hit.start },
      html("strong", {}, ...hit.series.split(/(?<=\/)/).flatMap((part) => [part, html("wbr")])),
      thumbnail(found, hit),
      html("small", { class: "when" }, html("span", {}, when(hit.from)), " to ", html("span", {}, when(hit.to))),
      html("span", { class: "distance", title: "0 is a perfect match." }, `distance ${rounded(hit.distance, 6)}`),
    );
    card.addEventListener("click", () => open(hit));
    list.append(html("li", {}, card));
  }
}
