// Taking a search elsewhere: as a URL, as CSV, or as a command.
import { call, hasToken } from "./api.js";
import { byId, html } from "./dom.js";

/** The search and the drawn series that the URL holds. @returns {{ query?: Query, series?: string }} */
export function readUrl() {
  const saved = new URLSearchParams(location.hash.slice(1));
  const series = saved.get("series") ?? undefined;
  try {
    const query = JSON.parse(saved.get("query") ?? "");
    return query?.constructor === Object ? { query, series } : { series };
  } catch {
    return { series };
  }
}

/** The id of the alert that the URL names, if it names one. */
export function linkedAlert() {
  const id = /^#alert=([1-9]\d{0,14})$/.exec(location.hash)?.[1];
  return id === undefined ? undefined : Number(id);
}

/** @param {Query} query @param {string} series @param {boolean} replace whether it takes the place of the latest step in the history */
export function writeUrl(query, series, replace) {
  const hash = `#${new URLSearchParams({ query: JSON.stringify(query), series })}`;
  if (hash !== location.hash) history[replace ? "replaceState" : "pushState"](null, "", hash);
}

/** An apostrophe keeps a spreadsheet from taking text for a formula. @param {string | number} value */
function cell(value) {
  return typeof value === "number" ? value : `"${value.replace(/^[=+\-@' ]/, "'$&").replaceAll('"', '""')}"`;
}

/** @param {Blob} csv */
function save(csv) {
  const href = URL.createObjectURL(csv);
  html("a", { href, download: "hits.csv" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Saves the hits of all the pages. @param {Found} found */
export function downloadCsv({ query, result: { hits } }) {
  /** @param {unknown[] | undefined} items */
  const list = (items) => JSON.stringify(items) ?? "";
  const rows = hits.map((hit) => [
    ...[hit.series, hit.start, hit.from, hit.to, hit.distance, list(hit.values), list(hit.renaming), list(hit.next)],
    ...[hit.length, hit.similarity ?? "", list(hit.turns), hit.confirmed?.offset ?? "", hit.confirmed?.time ?? ""],
    ...(query.flipped ? [String(hit.flipped ?? false)] : []),
  ]);
  const header =
    "series,start,from,to,distance,values,renaming,next,length,similarity,turns,confirmed,confirmed_time" +
    (query.flipped ? ",flipped" : "");
  save(new Blob([[header, ...rows.map((row) => row.map(cell).join(",")), ""].join("\n")], { type: "text/csv" }));
}

/** Saves every hit, however many there are, by series and start. @param {Query} query */
export async function downloadAll(query) {
  const body = JSON.stringify({ ...query, limit: undefined });
  save(await call("search/all", { format: "csv" }, { method: "POST", body }, (response) => response.blob()));
}

/** Copies the request, and shows it too, since a browser may keep the clipboard shut. @param {Query} query */
export async function copyAsCurl(query) {
  const token = hasToken() ? ' -H "Authorization: Bearer $SHAPESEEK_TOKEN"' : "";
  const quoted = [new URL("api/v1/search", location.href).href, JSON.stringify(query)].map(
    (word) => `'${word.replaceAll("'", "'\\''")}'`,
  );
  const shown = byId("command", HTMLElement);
  shown.textContent = `curl ${quoted[0]}${token} -d ${quoted[1]}`;
  shown.hidden = false;
  await navigator.clipboard?.writeText(shown.textContent).catch(() => {});
}
