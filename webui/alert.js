// Opens an alert, which a link such as #alert=12 names.
import { ApiError, call } from "./api.js";
import { openHit } from "./detail.js";
import { spelledOut } from "./presets.js";
import { locate } from "./series.js";
import { typedValues } from "./shapes.js";

const VIEW_FIELDS = ["every", "aggregate", "fill", "zone", "maxGap"];

/** The search of a watch that has since been removed. It draws no shape over the hit. @type {Query} */
const UNKNOWN = { mode: "correlation" };

/** @param {string} watch @returns {Promise<Query | undefined>} */
async function queryOf(watch) {
  try {
    return spelledOut(/** @type {{ query: Query }} */ (await call(`watches/${encodeURIComponent(watch)}`)).query);
  } catch (error) {
    if (error instanceof ApiError && error.status === 404) return undefined;
    throw error;
  }
}

/** The alert that has this id, with its watch's search and its place among the stored points. @param {number} id @returns {Promise<LinkedAlert | undefined>} */
export async function findAlert(id) {
  const { alerts } = /** @type {{ alerts: Alert[] }} */ (await call("alerts", { after: id - 1, limit: 1 }));
  if (alerts[0]?.id !== id) return undefined;
  const { series, from, to } = alerts[0].hit;
  const stretch = await locate({ series, from, to });
  return stretch && { ...alerts[0], stretch, query: await queryOf(alerts[0].watch) };
}

/** @param {LinkedAlert} alert @param {Actions} actions */
export async function openAlert({ id, watch, hit, stretch, query = UNKNOWN }, actions) {
  const shape = Array.isArray(query.pattern) ? query.pattern : typedValues(query.pattern ?? "");
  // The page's own searches count stored points, and a watch may count the steps of a view.
  const stored = { more: () => actions.more(stretch), show: () => actions.show(stretch) };
  const result = { hits: [hit], total: 1, plan: { strategy: "", windows: 1, candidates: 1 }, tookMs: 0 };
  await openHit({ query, shape, result, scope: { series: [], total: 0 } }, hit, stored, {
    title: `Alert ${id} of ${watch}: ${hit.series}`,
    view: Object.fromEntries(VIEW_FIELDS.filter((name) => name in query).map((name) => [name, String(query[name])])),
  });
}
