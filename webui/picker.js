// Chooses a series by part of its name. The server does the filtering, so the list is short however many there are.
import { call, latestOnly } from "./api.js";
import { byId, html } from "./dom.js";
import { showFailure } from "./notice.js";
import { counted } from "./words.js";

const SHOWN = 50;
const input = byId("series", HTMLInputElement);
const list = byId("choices", HTMLElement);
const fresh = latestOnly();

/** @type {SeriesInfo[]} */
let choices = [];
let active = 0;
let current = "";
/** The list that is on its way. Enter waits for it. */
let offered = Promise.resolve();

/** @param {string} name */
export function showPicked(name) {
  input.value = current = name;
}

/** @param {boolean} open */
function toggle(open) {
  list.hidden = !open;
  input.setAttribute("aria-expanded", String(open));
}

/** @param {number} index */
function highlight(index) {
  active = Math.min(choices.length - 1, Math.max(0, index));
  choices.forEach((_, i) => list.children[i].setAttribute("aria-selected", String(i === active)));
  input.setAttribute("aria-activedescendant", `choice-${active}`);
  list.children[active]?.scrollIntoView({ block: "nearest" });
}

/** @param {string} text */
async function offer(text) {
  const signal = fresh();
  /** @param {string} match @returns {Promise<SeriesPage>} */
  const matching = (match) => call("series", { match, ignoreCase: "true", limit: SHOWN }, { signal });
  const typed = text.replace(/\\/g, "\\\\");
  // A name that starts with the text is likelier to be meant than one that only has it.
  const [starting, page] = await Promise.all([matching(`${typed}*`), matching(`*${typed}*`)]);
  choices = [...new Map([...starting.series, ...page.series].map((info) => [info.name, info])).values()].slice(
    0,
    SHOWN,
  );
  const rest = page.total - choices.length;
  list.replaceChildren(
    ...choices.map((info, i) =>
      html(
        "li",
        { role: "option", id: `choice-${i}` },
        html("span", {}, info.name),
        html("small", {}, counted(info.points, "point")),
      ),
    ),
    ...(rest > 0
      ? [
          html(
            "li",
            { class: "hint", role: "presentation" },
            `${rest.toLocaleString("en")} more: type to narrow them down`,
          ),
        ]
      : []),
    ...(page.total === 0 ? [html("li", { class: "hint", role: "presentation" }, "No name has that in it.")] : []),
  );
  toggle(document.activeElement === input);
  highlight(0);
}

/** @param {(info: SeriesInfo) => void} picked */
export function startPicker(picked) {
  /** @param {SeriesInfo | undefined} info */
  const pick = (info) => {
    if (!info) return;
    toggle(false);
    picked(info);
  };
  input.addEventListener("focus", () => (input.select(), (offered = offer("").catch(showFailure))));
  input.addEventListener("input", () => (offered = offer(input.value).catch(showFailure)));
  input.addEventListener("blur", () => (toggle(false), showPicked(current)));
  input.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) {
      event.preventDefault();
      toggle(true);
      highlight(active + step);
    } else if (event.key === "Enter") void offered.then(() => !list.hidden && pick(choices[active]));
    else if (event.key === "Escape") toggle(false);
  });
  list.addEventListener("mousedown", (event) => event.preventDefault());
  list.addEventListener("click", (event) =>
    pick(choices[[...list.children].findIndex((item) => event.composedPath().includes(item))]),
  );
}
