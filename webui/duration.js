// The two-ended slider for how long a match may last. Its scale is logarithmic.
import { byId } from "./dom.js";
import { applies, durationOf, longest } from "./queries.js";
import { secondsPerPoint } from "./series.js";
import { timeSpan } from "./words.js";

const [LEAST, USUAL_MOST, STEPS] = [2, 2000, 200];
const box = byId("duration", HTMLElement);
const sliders = [byId("shortest-slider", HTMLInputElement), byId("longest-slider", HTMLInputElement)];
const numbers = [byId("shortest", HTMLInputElement), byId("longest", HTMLInputElement)];

let range = [LEAST, USUAL_MOST];
/** The points at each thumb. Thumbs may pass each other, so that two on one spot can be pulled apart either way. */
let thumbs = range;
let most = USUAL_MOST;

/** @param {number} points */
const stepOf = (points) => Math.round((STEPS * Math.log(points / LEAST)) / Math.log(most / LEAST));
/** @param {number} step */
const pointsAt = (step) => Math.round(LEAST * (most / LEAST) ** (step / STEPS));

/** @param {Search} search @param {Setting} setting @param {string} [typing] the control that is being edited */
export function showDuration({ query, shape }, { series, indexLimit }, typing) {
  box.hidden = !applies(query, "duration");
  const given = durationOf(query);
  const own = Math.max(LEAST, shape.length);
  const sliding = sliders.some((slider) => slider.id === typing);
  if (!sliding) {
    const room = Math.min(longest(query, indexLimit), Math.max(20, series.points), Math.max(USUAL_MOST, 2 * own));
    most = Math.max(room, given?.[1] ?? own);
  }
  const any = !given && query.swing !== undefined;
  range = given ?? (any ? [LEAST, most] : [own, own]);
  if (!sliding) thumbs = [...range];
  sliders.forEach((slider, i) => {
    if (!sliding) slider.value = String(stepOf(thumbs[i]));
    slider.ariaLabel = `${thumbs[0] > thumbs[1] === (i === 0) ? "Longest" : "Shortest"} duration`;
    slider.ariaValueText = `${thumbs[i]} points`;
  });
  range.forEach((points, end) => {
    if (numbers[end].id !== typing) numbers[end].value = String(points);
    box.style.setProperty(end === 0 ? "--from" : "--to", `${(100 * stepOf(points)) / STEPS}%`);
  });
  const step = secondsPerPoint(series);
  const times = step ? [...new Set(range.map((points) => timeSpan(points * step)))].join(" to ") : "";
  byId("duration-time", HTMLElement).textContent = any ? "any time" : times && `about ${times}`;
}

/** @param {(fields: Query, typing: string) => void} changed */
export function startDuration(changed) {
  /** One end pushes the other along. @param {number} end @param {number} points @param {string} control */
  const move = (end, points, control) =>
    changed(
      { duration: end === 0 ? [points, Math.max(points, range[1])] : [Math.min(points, range[0]), points] },
      control,
    );
  sliders.forEach((slider, i) => {
    slider.addEventListener("input", () => {
      thumbs[i] = pointsAt(slider.valueAsNumber);
      changed({ duration: thumbs.toSorted((a, b) => a - b) }, slider.id);
    });
  });
  numbers.forEach((number, end) => {
    // A number that is half typed must not push the other end.
    number.addEventListener("input", () => {
      const points = Math.round(number.valueAsNumber);
      if (points >= (end === 0 ? LEAST : range[0]) && (end === 1 || points <= range[1])) move(end, points, number.id);
    });
    number.addEventListener("change", () => {
      const points = Math.max(LEAST, Math.round(number.valueAsNumber) || range[end]);
      if (points !== range[end]) move(end, points, "");
    });
  });
}
