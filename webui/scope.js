// Which series a search looks in, and the chip that shows it.
import { call } from "./api.js";
import { button, byId } from "./dom.js";
import { literal } from "./series.js";
import { counted } from "./words.js";

const KNOWN_SERIES = 2000;
const box = byId("scope", HTMLElement);

/** @type {{ glob: string, page: SeriesPage } | undefined} */
let latest;

export function forgetScope() {
  latest = undefined;
}

/** The first of the series that fit a glob, and their count. @param {string | undefined} glob */
export async function seriesIn(glob = "*") {
  if (latest?.glob !== glob) latest = { glob, page: await call("series", { match: glob, limit: KNOWN_SERIES }) };
  return latest.page;
}

/** The glob of the series like this one: those of its column name if there are others, or else those of its file. @param {string} name */
export async function scopeLike(name) {
  const cut = name.lastIndexOf("/");
  if (cut < 0) return undefined;
  const column = `*${literal(name.slice(cut))}`;
  return (await seriesIn(column)).total > 1 ? column : `${literal(name.slice(0, cut))}/*`;
}

/** @param {string} glob */
function inWords(glob) {
  const [, column] = glob.match(/^\*\/([^*?\\]+)$/) ?? [];
  const [, file] = glob.match(/^([^*?\\]+)\/\*$/) ?? [];
  return column ? `named ${column}` : `in ${file ?? glob}`;
}

/** @param {string | undefined} glob @param {number} total @param {() => void} widen @param {() => void} narrow */
export function showScope(glob, total, widen, narrow) {
  const series = counted(total, "series", "series");
  const chip =
    glob === undefined ? button("Only series like this one", narrow) : button(`${series} ${inWords(glob)} ×`, widen);
  if (glob !== undefined) Object.assign(chip, { className: "chip", title: "Search all the series instead" });
  box.replaceChildren(glob === undefined ? `among all ${series} ` : "among ", chip);
}
