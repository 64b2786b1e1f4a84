// What the uPlot charts share: the style sheet's colours, shaded bands, and following their box's width.
import uPlot from "./uplot.js";
import { precise, when } from "./words.js";

/** @param {string} name */
export const colour = (name) => () => getComputedStyle(document.body).getPropertyValue(`--${name}`);

/**
 * Labels offsets with the times of the points that are nearest to them.
 * @param {number[]} offsets @param {Time[]} times @param {number[]} ticks
 */
export function timeLabels(offsets, times, ticks) {
  const labels = ticks.map((tick) => times[offsets.findIndex((offset) => offset >= tick)] ?? "").map(when);
  if (typeof times[0] === "number" && times.every((time, i) => time === offsets[i]))
    return ticks.map((tick) => tick.toLocaleString("en"));
  const days = labels.map((label) => label.split(" ")[0]);
  return new Set(days).size === days.length ? days : labels.map((label) => label.replace(" ", "\n"));
}

/**
 * @param {HTMLElement} box
 * @param {ChartOptions} options
 * @param {uPlot.AlignedData} data
 */
export function chart(
  box,
  { height, series, labels, bands = () => [], dots = () => [], pointed, range, unit = "", space = 80 },
  data,
) {
  const axis = {
    stroke: colour("muted"),
    grid: { stroke: colour("edge"), width: 1 },
    ticks: { show: false },
    font: "11px system-ui, sans-serif",
  };
  /** @param {uPlot} plot */
  const shade = (plot) => {
    const { left, top, width, height: tall } = plot.bbox;
    for (const band of bands()) {
      const [from, to] = [band.from, band.to].map((x) =>
        Math.min(left + width, Math.max(left, plot.valToPos(x, "x", true))),
      );
      plot.ctx.fillStyle = colour(band.colour)();
      if (to > left && from < left + width) plot.ctx.fillRect(from, top, Math.max(2, to - from - 1), tall);
    }
  };
  /** @param {uPlot} plot */
  const dot = (plot) => {
    const { min = 0, max = 0 } = plot.scales.x;
    plot.ctx.fillStyle = colour("shape")();
    for (const [x, y] of dots().filter(([x]) => x >= min && x <= max)) {
      plot.ctx.beginPath();
      plot.ctx.arc(plot.valToPos(x, "x", true), plot.valToPos(y, "y", true), 3 * devicePixelRatio, 0, 2 * Math.PI);
      plot.ctx.fill();
    }
  };
  box.replaceChildren();
  const plot = new uPlot(
    {
      width: box.clientWidth,
      height,
      padding: [8, 28, 0, 0],
      legend: { show: false },
      cursor: { show: pointed !== undefined, drag: { x: false, y: false }, bind: { dblclick: () => null } },
      scales: { x: { time: false }, y: range ? { range } : {} },
      axes: [
        {
          ...axis,
          space,
          size: 34,
          incrs: Array.from({ length: 36 }, (_, i) => [1, 2, 5][i % 3] * 10 ** Math.floor(i / 3)),
          values: (_, ticks) => labels(ticks),
        },
        { ...axis, size: 52, values: (_, ticks) => ticks.map((tick) => precise(tick, ticks[1] - ticks[0]) + unit) },
      ],
      series: [{}, ...series.map((line) => ({ points: { show: false }, ...line }))],
      hooks: { drawAxes: [shade], draw: [dot], setCursor: [(plot) => pointed?.(plot.cursor.idx ?? undefined)] },
    },
    data,
    box,
  );
  const sizes = new ResizeObserver(() => box.clientWidth > 0 && plot.setSize({ width: box.clientWidth, height }));
  const scheme = matchMedia("(prefers-color-scheme: dark)");
  const repaint = () => plot.redraw();
  sizes.observe(box);
  scheme.addEventListener("change", repaint);
  plot.hooks.destroy = [() => (sizes.disconnect(), scheme.removeEventListener("change", repaint))];
  return plot;
}

/** The bands of the hits that lie in a series. @param {Hit[]} hits @param {string} series @returns {Band[]} */
export function hitBands(hits, series) {
  return hits.filter((hit) => hit.series === series).map((hit) => bandOf(hit, "band"));
}

/** @param {Stretch} stretch @param {string} colour @returns {Band} */
export function bandOf({ start, length }, colour) {
  return { from: start, to: start + length - 1, colour };
}
