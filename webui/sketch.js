// The pad on which a shape is drawn, and its points dragged.
import { byId, svg } from "./dom.js";
import { extent } from "./shapes.js";
import { rounded } from "./words.js";

const [WIDTH, HEIGHT, MARGIN, REACH, MAX_HANDLES] = [320, 140, 12, 9, 128];
const pad = byId("sketch", SVGSVGElement);

/** @type {number[]} */
let values = [];
let [low, high] = [0, 100];
/** The pointer's path while it is down. @type {DOMPoint[] | null} */
let stroke = null;
/** The point that is being dragged, or -1 for a new drawing. */
let held = -1;
let strokes = 0;

/** @param {number} i */
const xOf = (i) => MARGIN + (i * (WIDTH - 2 * MARGIN)) / Math.max(1, values.length - 1);
/** @param {number} value */
const yOf = (value) => HEIGHT - MARGIN - ((value - low) / (high - low)) * (HEIGHT - 2 * MARGIN);

/** @param {number} y */
function valueAt(y) {
  const value = low + Math.min(1, Math.max(0, (HEIGHT - MARGIN - y) / (HEIGHT - 2 * MARGIN))) * (high - low);
  const unit = values.every(Number.isInteger) && high - low >= 4 ? 1 : 10 ** Math.floor(Math.log10((high - low) / 100));
  return rounded(Math.round(value / unit) * unit, 12);
}

/** Draws the shape, and keeps the keyboard's focus on the point that has it. */
function draw() {
  const focused = [...pad.querySelectorAll("circle")].findIndex((handle) => handle === document.activeElement);
  const handles = values.slice(0, values.length > MAX_HANDLES ? 0 : undefined).map((value, i) =>
    svg("circle", {
      cx: xOf(i),
      cy: yOf(value),
      r: values.length > 40 ? 1.5 : values.length > 16 ? 2.5 : 4.5,
      role: "slider",
      tabindex: i === Math.max(0, focused) ? 0 : -1,
      "aria-label": `Point ${i + 1}`,
      "aria-orientation": "vertical",
      "aria-valuenow": value,
      "aria-valuemin": low,
      "aria-valuemax": high,
    }),
  );
  pad.replaceChildren(
    svg("polyline", { class: "shape", points: values.map((value, i) => `${xOf(i)},${yOf(value)}`).join(" ") }),
    ...handles,
  );
  handles[focused]?.focus();
}

/** @param {number[]} shape */
export function showShape(shape) {
  if (shape.join() === values.join()) return;
  values = [...shape];
  const [least, most] = extent(shape);
  const spare = (most - least) / 8 || 1;
  [low, high] = [least - spare, most + spare];
  if (!stroke) draw();
}

/** Lets go of the pointer. Returns whether that took back a drawing that was under way. */
export function dropStroke() {
  const drawing = stroke !== null && held < 0;
  stroke = null;
  draw();
  return drawing;
}

/** A path's heights at evenly spaced places from its left end to its right. @param {DOMPoint[]} path @param {number} count */
function sample(path, count) {
  const sorted = path.toSorted((a, b) => a.x - b.x);
  const [left, right] = [sorted[0].x, sorted[sorted.length - 1].x];
  const ys = Array.from({ length: count }, (_, i) => {
    const x = Math.min(right, left + (i * (right - left)) / (count - 1));
    const after = Math.max(
      1,
      sorted.findIndex((point) => point.x >= x),
    );
    const [a, b] = [sorted[after - 1], sorted[after]];
    return a.y + ((b.y - a.y) * (x - a.x)) / (b.x - a.x || 1);
  });
  // The tip of a narrow peak may lie between two places.
  const byHeight = path.toSorted((a, b) => a.y - b.y);
  for (const tip of [byHeight[0], byHeight[byHeight.length - 1]])
    ys[Math.round(((count - 1) * (tip.x - left)) / (right - left))] = tip.y;
  return ys.map((y) => Math.round(100 * (1 - y / HEIGHT)));
}

/**
 * @param {() => number} points how many points a new drawing gets
 * @param {(shape: number[], gesture: string) => void} changed is told the same gesture throughout a drag
 */
export function startSketch(points, changed) {
  /** @param {PointerEvent} event */
  const place = (event) => new DOMPoint(event.clientX, event.clientY).matrixTransform(pad.getScreenCTM()?.inverse());
  /** @param {number} i @param {number} value */
  const move = (i, value) => {
    values[i] = value;
    draw();
    changed([...values], `sketch ${strokes}`);
  };

  pad.addEventListener("pointerdown", (event) => {
    const at = place(event);
    const distances = values.map((value, i) => Math.hypot(xOf(i) - at.x, yOf(value) - at.y));
    held = Math.min(...distances) < REACH ? distances.indexOf(Math.min(...distances)) : -1;
    stroke = [at];
    strokes++;
    pad.setPointerCapture(event.pointerId);
  });
  pad.addEventListener("pointermove", (event) => {
    if (!stroke) return;
    const at = place(event);
    stroke.push(at);
    // A drag that starts on a point but goes far sideways is a new drawing.
    held = Math.abs(at.x - stroke[0].x) > 3 * REACH ? -1 : held;
    if (held >= 0) move(held, valueAt(at.y));
    else
      pad.replaceChildren(svg("polyline", { class: "shape", points: stroke.map(({ x, y }) => `${x},${y}`).join(" ") }));
  });
  pad.addEventListener("lostpointercapture", () => {
    const xs = (stroke ?? []).map((point) => point.x);
    if (stroke && held < 0 && Math.max(...xs) - Math.min(...xs) > 2 * REACH) {
      [values, low, high] = [sample(stroke, points()), 0, 100];
      changed([...values], `sketch ${strokes}`);
    }
    stroke = null;
    draw();
  });
  pad.addEventListener("keydown", (event) => {
    const handles = [...pad.querySelectorAll("circle")];
    const i = handles.findIndex((handle) => handle === event.target);
    const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    const side = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (i < 0 || !(step || side)) return;
    event.preventDefault();
    if (!event.repeat) strokes++;
    if (side) handles[i + side]?.focus();
    else if (step) move(i, valueAt(yOf(values[i]) + step * Math.max(8, Math.min(40, HEIGHT / (high - low)))));
  });
}
