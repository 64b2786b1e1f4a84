// One hit in its surroundings, and why it matched.
import { call, latestOnly } from "./api.js";
import { chart, colour, hitBands, timeLabels } from "./charts.js";
import { byId, html, rounded, signed, when } from "./dom.js";
import { overlay, ranks } from "./shapes.js";

const dialog = byId("hit", HTMLDialogElement);
const fresh = latestOnly();

/** @type {ReturnType<typeof chart> | undefined} */
let plot;

/** What each point has, what the shape wants of it, and what those are called. @param {Found} found @param {Hit} hit */
function comparison(found, hit) {
  const { query, shape } = found;
  if (query.mode === "value") {
    return {
      headings: ["Value", "Shape"],
      has: hit.values,
      wants: overlay(found, hit),
      text: "Each value is held against the shape's.",
    };
  }
  if (hit.renaming) {
    const names = new Map(hit.renaming);
    return {
      headings: ["Renamed", "Shape"],
      has: hit.values.map((value) => names.get(value) ?? NaN),
      wants: shape,
      text: "Equal values get the same new name, and different ones never do.",
    };
  }
  if (query.contour !== undefined) {
    const steps = hit.values.map((value, i) => Math.sign(value - (hit.values[i - 1] ?? value)));
    return {
      headings: ["Step", "Contour"],
      has: steps,
      wants: steps,
      text: "Each step goes up (1), down (-1) or nowhere (0), as the contour asks.",
    };
  }
  const byPosition = query.ties === "position";
  return {
    headings: ["Rank", "Rank in the shape"],
    has: ranks(hit.values, byPosition),
    wants: ranks(shape, byPosition),
    text: "Only the order counts: rank 1 is the lowest point.",
  };
}

/** @param {Found} found @param {Hit} hit @param {(like: Like) => void} more */
export async function openHit(found, hit, more) {
  const length = hit.values.length;
  const margin = Math.max(30, 3 * length);
  const start = Math.max(0, hit.start - margin);
  /** @type {Points} */
  const points = await call(
    "points",
    { series: hit.series, start, length: hit.start - start + length + margin },
    { signal: fresh() },
  );
  const { headings, has, wants, text } = comparison(found, hit);
  byId("hit-title", HTMLElement).textContent = hit.series;
  byId("hit-text", HTMLElement).textContent =
    `${when(hit.from)} to ${when(hit.to)}, at distance ${rounded(hit.distance, 6)}. ${text} Other hits are shaded blue.`;
  byId("hit-points", HTMLElement).replaceChildren(
    html("tr", {}, ...["Time", "Value", ...headings, "Off by"].map((heading) => html("th", { scope: "col" }, heading))),
    ...hit.values.map((value, i) => {
      const off = rounded(has[i], 12) - rounded(wants[i], 12);
      const cells = [
        when(points.times[hit.start - start + i] ?? ""),
        value,
        has[i],
        rounded(wants[i], 12),
        signed(off),
      ];
      return html("tr", { class: off === 0 ? "" : "off" }, ...cells.map((cell) => html("td", {}, String(cell))));
    }),
  );
  byId("more", HTMLElement).onclick = () => more({ series: hit.series, start: hit.start, length });
  dialog.showModal();

  const offsets = points.values.map((_, i) => start + i);
  const laid = overlay(found, hit);
  plot?.destroy();
  plot = chart(
    byId("hit-chart", HTMLElement),
    {
      height: 230,
      series: [
        { stroke: colour("line"), width: 2 },
        { stroke: colour("shape"), width: 2, dash: [5, 4] },
      ],
      labels: (ticks) => timeLabels(offsets, points.times, ticks),
      bands: () => [
        ...hitBands(
          found.result.hits.filter((other) => other !== hit),
          hit.series,
        ),
        { from: hit.start, to: hit.start + length - 1, colour: "mark" },
      ],
    },
    [offsets, points.values, offsets.map((offset) => laid[offset - hit.start] ?? null)],
  );
}
