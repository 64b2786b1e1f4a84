// Indexes files that are dropped on the page, and shows how they were read.
import { ApiError, call } from "./api.js";
import { button, byId, html } from "./dom.js";
import { showFailure, tell } from "./notice.js";
import { withRemedies } from "./remedies.js";
import { literal } from "./series.js";
import { counted } from "./words.js";

const MAX_REPORTS = 10;
const report = byId("report", HTMLElement);
const chooser = byId("file", HTMLInputElement);

/** The server's messages about its own limits are meant for whoever runs it. @param {ApiError} error @returns {Advice} */
function adviceOf({ status, code, message, advice }) {
  if (status === 413)
    return { problem: "It is larger than this server takes. Split it, or ask whoever runs the server.", options: [] };
  if (code === "timeout") return { problem: "It came too slowly. Try again.", options: [] };
  return advice ?? { problem: message, options: [] };
}

/** @param {FileReport} file @param {Parameters<typeof withRemedies>[1]} chosen */
function describe({ path, series, points, how, advice, error }, chosen) {
  const facts = error ? [error.advice ?? { problem: error.message, options: [] }] : advice;
  return [
    html(
      "h2",
      {},
      `${path}: ${series > 0 ? `${counted(series, "series", "series")}, ${counted(points, "point")}` : "not indexed"}`,
    ),
    html("p", { class: "hint" }, how.join(" · ")),
    html("ul", { class: error ? "bad" : "" }, ...facts.map((fact) => html("li", {}, ...withRemedies(fact, chosen)))),
  ];
}

/** @param {FileReport[]} files those of an archive */
function summary(files) {
  const series = files.reduce((sum, file) => sum + file.series, 0);
  const read = files.filter((file) => file.series > 0).length;
  return `${counted(series, "series", "series")} from ${read.toLocaleString("en")} of its ${counted(files.length, "file")}`;
}

/** The glob of the series of an upload, if they are of one file. @param {FileReport[]} files */
function scopeOf(files) {
  const read = files.filter((file) => file.series > 0);
  if (read.length !== 1) return undefined;
  const [{ name }] = read[0].preview;
  return name.includes("/") ? `${literal(name.split("/")[0])}/*` : literal(name);
}

/** The names of some files' series, if their reports list them all. @param {FileReport[]} files */
function namesIn(files) {
  const names = files.flatMap((file) => file.preview.map((info) => info.name));
  return files.every((file) => file.preview.length === file.series) ? names : undefined;
}

/** Removes the series that a wrong reading of a file made, where that is known to lose nothing else. @param {Uploaded} wrong @param {Uploaded} right */
async function takeBack(wrong, right) {
  // The remedy for one file of an archive may make another unreadable, which then keeps its series.
  const reread = wrong.files.filter(({ path }) => right.files.some((file) => file.path === path && file.series > 0));
  const [stale, kept] = [reread, right.files].map(namesIn);
  if (!stale || !kept || wrong.replaced > 0)
    return ["Series of the earlier reading that have other names stay in the index."];
  for (const name of stale) if (!kept.includes(name)) await call("series", { name }, { method: "DELETE" });
  return [];
}

/** @param {() => boolean} isReadOnly @param {(first: SeriesInfo, scope: string | undefined) => void} indexed */
export function startUploads(isReadOnly, indexed) {
  /**
   * Indexes one file, and returns its reports and what to tell of it.
   * @param {File} file @param {Record<string, string[]>} options @param {Uploaded} [wrong] an earlier reading that this one corrects
   */
  async function send(file, options, wrong) {
    /** @param {Uploaded | undefined} earlier @returns {Parameters<typeof withRemedies>[1]} */
    const again = (earlier) => (name, value, adds) => {
      const values = name === "missing" ? [...(options.missing ?? []), value] : [value];
      void upload([file], { ...options, [name]: values }, adds ? undefined : earlier);
    };
    try {
      /** @type {Uploaded} */
      const reply = await call("files", { name: file.name, ...options }, { method: "POST", body: file });
      const worstFirst = reply.files.toSorted((a, b) => Number(!a.error) - Number(!b.error));
      const told = worstFirst.slice(0, MAX_REPORTS).flatMap((one) => describe(one, again(reply)));
      if (reply.files.length > 1) told.unshift(html("h2", {}, `${file.name}: ${summary(reply.files)}`));
      const remarks = wrong ? await takeBack(wrong, reply) : [];
      if (reply.files.length > MAX_REPORTS)
        remarks.push(`And ${counted(reply.files.length - MAX_REPORTS, "more file")}.`);
      if (reply.files.length > 1 && told.some((part) => part.querySelector("button")))
        remarks.push("A choice here reads every file of the archive again in that way.");
      if (reply.replaced > 0 && !wrong)
        remarks.push(`It replaced ${counted(reply.replaced, "series", "series")} of the same name.`);
      return { files: reply.files, told: [...told, ...remarks.map((remark) => html("p", {}, remark))] };
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      if (error.status === 401 || error.status === 0) showFailure(error);
      const problem = html("div", { class: "bad" }, ...withRemedies(adviceOf(error), again(wrong)));
      return { files: [], told: [html("h2", {}, `${file.name}: not indexed`), problem] };
    }
  }

  /** @param {File[]} files @param {Record<string, string[]>} options @param {Uploaded} [wrong] */
  async function upload(files, options = {}, wrong) {
    /** @type {Node[]} */
    const told = [];
    /** @type {FileReport[]} */
    const read = [];
    report.hidden = false;
    for (const file of files) {
      report.replaceChildren(...told, html("p", {}, `Indexing ${file.name}…`));
      const sent = await send(file, options, wrong);
      told.push(...sent.told);
      read.push(...sent.files);
    }
    report.replaceChildren(
      ...told,
      Object.assign(
        button("Close", () => (report.hidden = true)),
        { className: "close" },
      ),
    );
    const [first] = read.flatMap((file) => file.preview);
    if (first) indexed(first, scopeOf(read));
  }

  /** @param {() => void} action */
  const ifWritable = (action) =>
    isReadOnly()
      ? tell("This server is read-only", "Ask whoever runs it to add the file, or to allow changes.")
      : action();
  byId("add", HTMLElement).addEventListener("click", () => ifWritable(() => chooser.click()));
  chooser.addEventListener("change", () => {
    void upload([...(chooser.files ?? [])]);
    chooser.value = "";
  });
  addEventListener("dragover", (event) => {
    event.preventDefault();
    document.body.classList.add("dropping");
  });
  addEventListener("dragleave", () => document.body.classList.remove("dropping"));
  addEventListener("drop", (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    document.body.classList.remove("dropping");
    if (files.length === 0) return;
    event.preventDefault();
    ifWritable(() => void upload(files));
  });
}
