const TOKEN = "shapeseek.token";

/** A request that failed. The status is 0 if the server could not be reached. */
export class ApiError extends Error {
  /** @param {number} status @param {string} message @param {string} [field] */
  constructor(status, message, field) {
    super(message);
    this.status = status;
    this.field = field;
  }
}

/** @param {string} token */
export function setToken(token) {
  sessionStorage.setItem(TOKEN, token.replace(/[^!-~]/g, ""));
}

export function hasToken() {
  return sessionStorage.getItem(TOKEN) !== null;
}

/**
 * @template T
 * @param {string} route
 * @param {Record<string, string | number>} parameters
 * @param {RequestInit} init
 * @returns {Promise<T>}
 */
export async function call(route, parameters = {}, init = {}) {
  const query = new URLSearchParams(Object.entries(parameters).map(([name, value]) => [name, String(value)]));
  const headers = new Headers(hasToken() ? { Authorization: `Bearer ${sessionStorage.getItem(TOKEN)}` } : {});
  let response, body;
  try {
    response = await fetch(`api/v1/${route}?${query}`, { ...init, headers });
    body = await response.json();
  } catch {
    init.signal?.throwIfAborted();
    throw new ApiError(0, "The server does not answer.");
  }
  init.signal?.throwIfAborted();
  if (!response.ok) throw new ApiError(response.status, body.error.message, body.error.field);
  return body;
}

/** Gives signals of which each aborts the one before, so that a stale reply is never seen. */
export function latestOnly() {
  let controller = new AbortController();
  return () => {
    controller.abort();
    controller = new AbortController();
    return controller.signal;
  };
}

/** @param {string} name @returns {Promise<SeriesInfo | undefined>} */
export async function findSeries(name) {
  /** @type {SeriesPage} */
  const page = await call("series", { match: name.replace(/[*?\\]/g, "\\$&"), limit: 1 });
  return page.series[0];
}
