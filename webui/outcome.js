// What came next: every hit's continuation on one chart, beside the base rate.
import { chart, colour } from "./charts.js";
import { byId, counted, signed } from "./dom.js";
import { median } from "./shapes.js";

const section = byId("next", HTMLElement);

/** @type {ReturnType<typeof chart> | undefined} */
let plot;

/** @param {Result} [result] */
export function showOutcome(result) {
  plot?.destroy();
  plot = undefined;
  const outcome = result?.outcome;
  section.hidden = !outcome || result.hits.length === 0;
  if (!outcome || section.hidden) return;
  const { horizon, hits, baseline, tooRecent } = outcome;
  const inPercent = hits.medianPercent !== null && baseline.medianPercent !== null;
  /** @param {Changes} changes */
  const middle = (changes) => (inPercent ? changes.medianPercent : changes.medianChange) ?? 0;
  /** @param {Changes} changes */
  const describe = (changes) =>
    `${Math.round((100 * changes.up) / changes.count)}% were higher, with a median change of ${signed(middle(changes))}${inPercent ? "%" : ""}`;
  byId("next-text", HTMLElement).textContent = [
    hits.count > 0 && `${counted(horizon, "point")} after these ${counted(hits.count, "hit")}, ${describe(hits)}.`,
    baseline.count > 0 && `After any window, ${describe(baseline)}.`,
    tooRecent > 0 && `${counted(tooRecent, "hit is", "hits are")} too recent to tell.`,
  ]
    .filter(Boolean)
    .join(" ");

  const paths = result.hits.flatMap(({ values, next = [] }) => {
    const last = values[values.length - 1];
    return next.length < horizon ? [] : [[last, ...next].map((value) => (value - last) * (inPercent ? 100 / last : 1))];
  });
  if (paths.length === 0) return;
  const steps = paths[0].map((_, step) => step);
  plot = chart(
    byId("next-chart", HTMLElement),
    {
      height: 220,
      space: 50,
      unit: inPercent ? "%" : "",
      series: [
        ...paths.map(() => ({ stroke: colour("after"), width: 1, alpha: 0.7 })),
        { stroke: colour("shape"), width: 2, dash: [6, 4] },
        { stroke: colour("line"), width: 3 },
      ],
      labels: (ticks) => ticks.map((tick) => `+${tick}`),
    },
    [
      steps,
      ...paths,
      steps.map((step) => (middle(baseline) * step) / horizon),
      steps.map((step) => median(paths.map((path) => path[step]))),
    ],
  );
}
