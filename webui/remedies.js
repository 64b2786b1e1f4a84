// Turns the server's advice on a file into controls that read it again with other options.
import { button, html } from "./dom.js";

/** @type {Record<string, string>} */
const LAYOUTS = {
  columns: "Series run down the columns",
  rows: "Series run along the rows",
  months: "The columns are months",
};

/**
 * For each parameter of an upload: the words of the button for a value, the values that it offers unless the server
 * names some, and the label of a field for any other value. One that `adds` leaves the series of the first reading valid.
 * @type {Record<string, { words: (value: string) => string, values?: string[], label?: string, adds?: boolean }>}
 */
const REMEDIES = {
  timeFormat: {
    words: (value) => `The ${value === "dmy" ? "day" : "month"} comes first`,
    label: "Time format, such as %d.%m.%Y",
  },
  decimal: { words: (value) => `Decimals follow a ${value}`, values: ["point", "comma"] },
  layout: { words: (value) => LAYOUTS[value], values: Object.keys(LAYOUTS) },
  value: { words: (value) => `Take “${value}” as a series`, adds: true },
  sheet: { words: (value) => `Take the sheet “${value}”`, adds: true },
  key: {
    words: (value) => (value === "none" ? "Do not split it into series" : `Split it into series by “${value}”`),
    label: "Column that names the series",
  },
  time: {
    words: (value) => (value === "none" ? "It has no time" : `Take “${value}” as the time`),
    label: "Column of times",
  },
  missing: { words: (value) => `Take ${value} as missing`, label: "Text that marks a missing value" },
  keep999: { words: () => "Keep it as a value", values: ["true"] },
  join: { words: () => "Join the files into one table", values: ["true"] },
  header: { words: (value) => `Line ${value} names the columns`, label: "Line that names the columns" },
  delimiter: { words: (value) => `Cells are parted by a ${value}`, values: ["comma", "semicolon", "tab", "space"] },
  encoding: { words: String, label: "Character set, such as windows-1252" },
};

/** @param {string} label @param {(value: string) => void} given */
function field(label, given) {
  const input = html("input", { required: "", spellcheck: "false" });
  const form = html(
    "form",
    { class: "row" },
    html("label", { class: "inline" }, label, input),
    html("button", {}, "Read it again"),
  );
  form.addEventListener("submit", (event) => (event.preventDefault(), given(input.value)));
  return form;
}

/** A problem, and its remedies. @param {Advice} advice @param {(name: string, value: string, adds: boolean) => void} chosen */
export function withRemedies({ problem, options }, chosen) {
  const known = options.filter(({ name }) => Object.hasOwn(REMEDIES, name));
  const buttons = known.flatMap(({ name, values }) => {
    const { words, values: usual = [], adds = false } = REMEDIES[name];
    return (values.length > 0 ? values : usual).map((value) => button(words(value), () => chosen(name, value, adds)));
  });
  const fields = known.flatMap(({ name }) => {
    const { label } = REMEDIES[name];
    return label && buttons.length === 0 ? [field(label, (value) => chosen(name, value, false))] : [];
  });
  return [problem, html("div", { class: "row" }, ...buttons, ...fields)];
}
