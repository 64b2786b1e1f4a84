// The named shapes as buttons: one of each pair, and after a flip the other.
import { call } from "./api.js";
import { byId, html, svg } from "./dom.js";
import { applies } from "./queries.js";
import { extent } from "./shapes.js";

const box = byId("presets", HTMLElement);

/** @type {NamedShape[]} */
let all = [];
let upsideDown = false;

export async function loadPresets() {
  if (all.length === 0) all = /** @type {{ shapes: NamedShape[] }} */ (await call("shapes")).shapes;
}

/** @param {NamedShape} preset */
export function opposite(preset) {
  return all.find((other) => other.name === preset.opposite);
}

/** The preset that has this very pattern. @param {number[]} shape */
export function presetOf(shape) {
  return all.find((preset) => preset.query.pattern.join() === shape.join());
}

/** A query with the fields that its named shape stands for, in place of the name. @param {Query} query @returns {Query} */
export function spelledOut(query) {
  const { shape, ...others } = query;
  const preset = all.find(({ name }) => name === shape);
  if (!preset) return query;
  const whole = { ...preset.query, ...others };
  const stretches = whole.swing === undefined && applies(whole, "duration");
  return { ...whole, duration: stretches ? whole.duration : others.duration };
}

/** @param {number[]} pattern */
function glyph(pattern) {
  const [low, high] = extent(pattern);
  const points = pattern.map(
    (value, i) => `${(20 * i) / (pattern.length - 1)},${(12 * (high - value)) / (high - low)}`,
  );
  return svg(
    "svg",
    { viewBox: "-1 -1 22 14", "aria-hidden": "true" },
    svg("polyline", { class: "shape", points: points.join(" ") }),
  );
}

/** @param {NamedShape | undefined} current @param {(preset: NamedShape) => void} chosen */
export function showPresets(current, chosen) {
  /** @param {NamedShape} preset */
  const isSecond = (preset) => all.findIndex((other) => other.name === preset.opposite) < all.indexOf(preset);
  if (current) upsideDown = isSecond(current);
  const shown = all.filter((preset) => isSecond(preset) === upsideDown);
  if (box.dataset.first !== shown[0]?.name) {
    box.dataset.first = shown[0]?.name;
    box.replaceChildren(
      ...shown.map((preset) => {
        const name = preset.name.replaceAll("-", " ").replace(/^.|\bv$/g, (letter) => letter.toUpperCase());
        const choice = html("button", { type: "button", title: preset.description }, glyph(preset.query.pattern), name);
        choice.addEventListener("click", () => chosen(preset));
        return choice;
      }),
    );
  }
  shown.forEach((preset, i) => (box.children[i].ariaPressed = String(preset === current)));
}
