// One hit in its surroundings, and why it matched.
import { call, latestOnly } from "./api.js";
import { duration, likeness, offsetsOf } from "./card.js";
import { bandOf, chart, colour, hitBands, timeLabels } from "./charts.js";
import { byId, html } from "./dom.js";
import { overlay, ranks, stretched } from "./shapes.js";
import { rounded, signed, when } from "./words.js";

const MAX_ROWS = 1000;
const MAX_POINTS = 100_000;
const BUCKETS = 2000;
const dialog = byId("hit", HTMLDialogElement);
const fresh = latestOnly();

/** @type {ReturnType<typeof chart> | undefined} */
let plot;

/**
 * What each point has and what the shape wants of it, under their headings.
 * @param {Found} found @param {Hit} hit @returns {{ columns: Record<string, number[]>, text: string }}
 */
function comparison(found, hit) {
  const { query, shape } = found;
  /** @param {number[]} has @param {number[]} wants */
  const offBy = (has, wants) => has.map((value, i) => rounded(value, 12) - rounded(wants[i], 12));
  if (query.contour !== undefined || query.runs) {
    const steps = hit.values.map((value, i) => Math.sign(value - (hit.values[i - 1] ?? value)));
    return { columns: { Step: steps }, text: "Each step goes up (1), down (-1) or nowhere (0)." };
  }
  if (shape.length < 2) return { columns: {}, text: "" };
  if (query.mode === "value" || query.mode === "correlation") {
    const laid = overlay(found, hit);
    return {
      columns: { "Your shape": laid, "Off by": offBy(hit.values, laid) },
      text:
        query.mode === "value"
          ? "Each value is compared with the shape's."
          : "Your shape is shifted and scaled to fit.",
    };
  }
  if (hit.renaming) {
    const names = new Map(hit.renaming);
    const renamed = hit.values.map((value) => names.get(value) ?? NaN);
    return {
      columns: { Renamed: renamed, "Your shape": shape, "Off by": offBy(renamed, shape) },
      text: "Equal values get the same new name, and different ones never do.",
    };
  }
  const [has, wants] = [hit.values, stretched(shape, hit.values.length)].map((values) =>
    ranks(values, query.ties === "position"),
  );
  return {
    columns: { Rank: has, "Rank in your shape": wants, ...(query.mode !== "exact" && { "Off by": offBy(has, wants) }) },
    text: "Only the order counts: rank 1 is the lowest point.",
  };
}

/** @param {Found} found @param {Hit} hit @param {Time[]} times those of the hit's first points */
function showTable(found, hit, times) {
  const { columns, text } = comparison(found, hit);
  const offsets = offsetsOf(hit);
  byId("hit-text", HTMLElement).textContent =
    `${when(hit.from)} to ${when(hit.to)} (${duration(found, hit)})${text && `: ${likeness(found.query, hit)}`}. ${text}` +
    (hit.confirmed ? ` Its last turn was confirmed at ${when(hit.confirmed.time)}.` : "") +
    (hit.confirmed === null ? " Its last turn is not confirmed yet." : "") +
    (offsets.length > MAX_ROWS ? ` The table has its first ${MAX_ROWS} points.` : "");
  byId("hit-points", HTMLElement).replaceChildren(
    html(
      "tr",
      {},
      ...["Time", "Value", ...Object.keys(columns)].map((heading) => html("th", { scope: "col" }, heading)),
    ),
    ...hit.values.slice(0, MAX_ROWS).map((value, i) => {
      const cells = Object.entries(columns).map(([heading, all]) =>
        heading === "Off by" ? signed(all[i]) : rounded(all[i], 7),
      );
      return html(
        "tr",
        { class: columns["Off by"]?.[i] && found.query.mode !== "correlation" ? "off" : "" },
        ...[when(times[offsets[i] - hit.start] ?? ""), value, ...cells].map((cell) => html("td", {}, String(cell))),
      );
    }),
  );
}

/**
 * @param {Found} found @param {Hit} hit @param {{ more: (like: Stretch) => void, show: (stretch: Stretch) => void }} actions
 * @param {{ title?: string, view?: Record<string, string> }} options the view is the one whose points the hit's offsets count
 */
export async function openHit(found, hit, { more, show }, { title = hit.series, view = {} } = {}) {
  const stretch = { series: hit.series, start: hit.start, length: hit.length };
  const margin = Math.max(30, 2 * hit.length);
  const start = Math.max(0, hit.start - margin);
  const signal = fresh();
  /** @type {[Points, Overview]} */
  const [own, around] = await Promise.all([
    call("points", { ...stretch, ...view, length: Math.min(hit.length, MAX_POINTS) }, { signal }),
    call(
      "overview",
      { ...stretch, ...view, start, length: hit.start - start + hit.length + margin, buckets: BUCKETS },
      { signal },
    ),
  ]);
  byId("hit-title", HTMLElement).textContent = title;
  showTable(found, hit, own.times);
  byId("more", HTMLElement).onclick = () => more(stretch);
  byId("locate", HTMLElement).onclick = () => show(stretch);
  dialog.showModal();

  const shape = overlay(found, hit);
  const laid = new Map(offsetsOf(hit).map((offset, i) => [offset, shape[i]]));
  const values = new Map(around.offsets.map((offset, i) => [offset, around.values[i]]));
  const offsets = [...new Set([...around.offsets, ...laid.keys()])].sort((a, b) => a - b);
  plot?.destroy();
  plot = chart(
    byId("hit-chart", HTMLElement),
    {
      height: 230,
      series: [
        { stroke: colour("line"), width: 2, spanGaps: true },
        { stroke: colour("shape"), width: 2, dash: [5, 4], spanGaps: true },
      ],
      labels: (ticks) => timeLabels(around.offsets, around.times, ticks),
      bands: () => [
        ...hitBands(
          found.result.hits.filter((other) => other !== hit),
          hit.series,
        ),
        bandOf(hit, "mark"),
      ],
    },
    [offsets, ...[values, laid].map((line) => offsets.map((offset) => line.get(offset) ?? null))],
  );
}
