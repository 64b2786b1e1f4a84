// What is said when the page cannot do its work. Each message says what to do next.
import { ApiError, hasToken, setToken } from "./api.js";
import { button, byId, html } from "./dom.js";

const notice = byId("notice", HTMLElement);
let retry = () => {};

/** @param {() => void} action loads everything again */
export function onRetry(action) {
  retry = action;
}

/** @param {string} title @param {(Node | string)[]} content */
export function tell(title, ...content) {
  notice.replaceChildren(
    html("h2", {}, title),
    ...content.map((part) => (typeof part === "string" ? html("p", {}, part) : part)),
  );
  notice.hidden = false;
}

export function clearNotice() {
  notice.hidden = true;
}

function tokenForm() {
  const input = html("input", { type: "password", autocomplete: "off", required: "" });
  const form = html(
    "form",
    { class: "row" },
    html("label", { class: "inline" }, "Token", input),
    html("button", { class: "primary" }, "Unlock"),
  );
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    setToken(input.value);
    retry();
  });
  return form;
}

/** Shows a failure, unless it is only a request that a newer one took the place of. @param {unknown} error */
export function showFailure(error) {
  if (error instanceof DOMException && error.name === "AbortError") return;
  if (!(error instanceof ApiError)) throw error;
  if (error.status === 401) {
    tell(
      hasToken() ? "That token is wrong" : "This server needs a token",
      "Ask whoever runs it. The token is kept in this tab alone.",
      tokenForm(),
    );
  } else if (error.status === 0) {
    tell(
      "The server does not answer",
      "Check that “shapeseek serve” is still running, and try again.",
      button("Try again", retry),
    );
  } else if (error.status === 403) {
    tell("The server refuses this page", "Ask whoever runs it to allow this address.");
  } else {
    tell("The server could not do that", error.message, button("Try again", retry));
  }
}
