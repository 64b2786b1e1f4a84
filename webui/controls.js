// The form. Its fields are named as the request's are, and each shows and edits one field of the query.
import { byId } from "./dom.js";
import { applies, intentOf, modeOf } from "./queries.js";
import { rounded } from "./words.js";

const form = byId("controls", HTMLFormElement);
const FILTERS = ["labels", "from", "to", "maxGap"];

const intents = [...form.querySelectorAll("input")].filter((input) => input.type === "radio");
const fields = [...form.elements]
  .filter((field) => field instanceof HTMLInputElement || field instanceof HTMLSelectElement)
  .filter((field) => field.name !== "" && field.type !== "radio");

/** @param {string} name @param {unknown} value */
function asText(name, value) {
  if (value === undefined || value === null) return "";
  if (name === "minSimilarity") return String(rounded(100 * Number(value), 9));
  if (name === "labels")
    return Object.entries(value)
      .map((pair) => pair.join("="))
      .join(", ");
  return Array.isArray(value) ? value.join(", ") : String(value);
}

/** A box that is ticked stands for its data-on, as JSON. @param {HTMLInputElement | HTMLSelectElement} field */
function valueOf(field) {
  const text = field.value.trim();
  if (field instanceof HTMLInputElement && field.type === "checkbox")
    return field.checked ? JSON.parse(field.dataset.on ?? "true") : undefined;
  if (text === "") return undefined;
  if (field.name === "minSimilarity") return rounded(Number(text) / 100, 9);
  if (field.name === "alphabet") return text.split(/[\s,]+/).map(Number);
  if (field.name === "labels") {
    return Object.fromEntries(
      text.split(/,(?=[^,=]*=)/).map((pair) => [pair.split("=")[0].trim(), pair.split("=").slice(1).join("=").trim()]),
    );
  }
  return field.type === "number" ? Number(text) : text;
}

/** Shows the fields that apply. @param {Query} query @param {string} [typing] the field that is being edited, which keeps its text */
export function showControls(query, typing) {
  for (const field of fields) {
    const value = field.name === "mode" ? modeOf(query) : query[field.name];
    field.closest("label")?.toggleAttribute("hidden", !applies(query, field.name));
    if (field instanceof HTMLInputElement && field.type === "checkbox") field.checked = Boolean(value);
    else if (field.name !== typing) field.value = asText(field.name, value);
  }
  const intent = intentOf(query);
  for (const choice of intents) choice.checked = choice.value === intent;
  byId("any-ties", HTMLOptionElement).disabled = modeOf(query) !== "exact";
  if (!intent && query.contour === undefined) byId("rules", HTMLDetailsElement).open = true;
  if (FILTERS.some((name) => name in query)) byId("filters", HTMLDetailsElement).open = true;
}

/** Marks the field that an error names. @param {string} [name] */
export function markInvalid(name) {
  for (const field of fields) field.setAttribute("aria-invalid", String(field.name === name));
  byId("typed", HTMLElement).setAttribute("aria-invalid", String(name === "pattern" || name === "contour"));
}

/** @param {(fields: Query, typing?: string) => void} changed @param {(intent: string) => void} intended */
export function startControls(changed, intended) {
  form.addEventListener("submit", (event) => event.preventDefault());
  for (const choice of intents) choice.addEventListener("input", () => intended(choice.value));
  for (const field of fields) {
    field.addEventListener("input", () => {
      // Without a swing its own field would vanish, in the middle of an edit.
      if (field.name !== "swing" || field.value.trim() !== "")
        changed(
          { [field.name]: valueOf(field) },
          field instanceof HTMLInputElement && field.type !== "checkbox" ? field.name : undefined,
        );
    });
  }
}
