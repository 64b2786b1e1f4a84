const TOKEN = "shapeseek.token";

/** A request that failed. The status is 0 if the server could not be reached. */
export class ApiError extends Error {
  /** @param {number} status @param {Failure} failure */
  constructor(status, { code, message, field, advice }) {
    super(message);
    this.status = status;
    this.code = code;
    this.field = field;
    this.advice = advice;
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
 * @param {Record<string, string | number | string[]>} parameters
 * @param {RequestInit} init
 * @param {(response: Response) => Promise<T>} read
 * @returns {Promise<T>}
 */
export async function call(route, parameters = {}, init = {}, read = (response) => response.json()) {
  const query = new URLSearchParams(
    Object.entries(parameters).flatMap(([name, values]) => [values].flat().map((value) => [name, String(value)])),
  );
  // After a 408, a browser would run the search again by itself.
  const headers = new Headers({ Prefer: "no-408" });
  if (hasToken()) headers.set("Authorization", `Bearer ${sessionStorage.getItem(TOKEN)}`);
  let response, body;
  try {
    response = await fetch(`api/v1/${route}?${query}`, { ...init, headers });
    body = await (response.ok ? read(response) : response.json());
  } catch {
    init.signal?.throwIfAborted();
    throw new ApiError(0, { code: "", message: "The server does not answer." });
  }
  init.signal?.throwIfAborted();
  if (!response.ok) throw new ApiError(response.status, body.error);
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
