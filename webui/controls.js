// The form's fields are named as the request's are.
import { byId } from "./dom.js";

const form = byId("controls", HTMLFormElement);
const FILTERS = ["series", "labels", "from", "to", "maxGap"];
const ALWAYS = ["mode", "limit", "horizon", ...FILTERS];

/** Each mode's options, with the values that it starts on. @type {Record<string, Record<string, number | boolean | undefined>>} */
const OPTIONS = {
  nearest: { ties: undefined },
  exact: { ties: undefined, lookback: undefined },
  "delta-gamma": { delta: 2, gamma: 10, ties: undefined },
  almost: { tolerance: 1, patternTolerance: undefined },
  parameterized: { delta: 1, gamma: 4, alphabet: undefined },
  value: { delta: 2, gamma: undefined, transpose: true },
};

const fields = [...form.elements].filter(
  (field) => field instanceof HTMLInputElement || field instanceof HTMLSelectElement,
);
const mode = fields[0];

/** @param {string} name @param {unknown} value */
function asText(name, value) {
  if (name === "labels")
    return Object.entries(value ?? {})
      .map((pair) => pair.join("="))
      .join(", ");
  return Array.isArray(value) ? value.join(", ") : String(value ?? "");
}

/** @param {HTMLInputElement | HTMLSelectElement} field */
function valueOf(field) {
  const text = field.value.trim();
  if (field instanceof HTMLInputElement && field.type === "checkbox") return field.checked || undefined;
  if (text === "") return undefined;
  if (field.name === "alphabet") return text.split(/[\s,]+/).map(Number);
  if (field.name === "labels") {
    return Object.fromEntries(
      text.split(/,(?=[^,=]*=)/).map((pair) => [pair.split("=")[0].trim(), pair.split("=").slice(1).join("=").trim()]),
    );
  }
  return field.type === "number" ? Number(text) : text;
}

/** @param {Query} query */
export function showControls(query) {
  for (const field of fields) {
    if (field instanceof HTMLInputElement && field.type === "checkbox") field.checked = query[field.name] === true;
    else field.value = asText(field.name, query[field.name]);
  }
  mode.value = Object.hasOwn(OPTIONS, query.mode ?? "") ? String(query.mode) : "nearest";
  if (FILTERS.some((name) => name in query)) byId("filters", HTMLDetailsElement).open = true;
}

/** The fields that apply, and it hides the others. A contour is always exact, and has no options. @param {boolean} contour */
export function readControls(contour) {
  /** @type {Query} */
  const query = {};
  mode.disabled = contour;
  for (const field of fields) {
    const applies = ALWAYS.includes(field.name) || (!contour && field.name in OPTIONS[mode.value]);
    field.parentElement?.toggleAttribute("hidden", !applies);
    if (applies && !field.disabled && valueOf(field) !== undefined) query[field.name] = valueOf(field);
  }
  return query;
}

/** Marks the field that an error names. @param {string} [name] */
export function markInvalid(name) {
  for (const field of fields) field.setAttribute("aria-invalid", String(field.name === name));
  byId("typed", HTMLElement).setAttribute("aria-invalid", String(name === "pattern" || name === "contour"));
}

/** @param {() => void} changed */
export function startControls(changed) {
  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("input", (event) => {
    if (event.target === mode) showControls({ ...readControls(false), ...OPTIONS[mode.value] });
    changed();
  });
}
