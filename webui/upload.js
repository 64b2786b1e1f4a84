// Indexes files that are dropped on the page, and shows how they were read.
import { ApiError, call } from "./api.js";
import { button, byId, counted, html } from "./dom.js";
import { showFailure, tell } from "./notice.js";

const MAX_REPORTS = 10;
const report = byId("report", HTMLElement);
const chooser = byId("file", HTMLInputElement);

/** The answers to the questions that a file can leave open, by the option that settles each. @type {Record<string, [string, string, string][]>} */
const REMEDIES = {
  "timeFormat=dmy": [
    ["The day comes first", "timeFormat", "dmy"],
    ["The month comes first", "timeFormat", "mdy"],
  ],
  "decimal=point": [
    ["Decimals follow a point", "decimal", "point"],
    ["Decimals follow a comma", "decimal", "comma"],
  ],
};

/** @param {FileReport} file */
function describe(file) {
  const facts = file.error ? [file.error.message] : [...file.how, ...file.notes];
  return [
    html(
      "h2",
      {},
      `${file.path}: ${file.series > 0 ? `${counted(file.series, "series", "series")}, ${counted(file.points, "point")}` : "not indexed"}`,
    ),
    html("ul", { class: file.error ? "bad" : "" }, ...facts.map((fact) => html("li", {}, fact))),
  ];
}

/** @param {() => boolean} isReadOnly @param {(first: SeriesInfo) => void} indexed */
export function startUploads(isReadOnly, indexed) {
  /** @param {File[]} files @param {Record<string, string>} options */
  async function upload(files, options = {}) {
    /** @type {Node[]} */
    const told = [];
    /** @type {SeriesInfo[]} */
    const added = [];
    report.hidden = false;
    for (const file of files) {
      report.replaceChildren(...told, html("p", {}, `Indexing ${file.name}…`));
      try {
        /** @type {{ files: FileReport[], replaced: number }} */
        const reply = await call("files", { name: file.name, ...options }, { method: "POST", body: file });
        const worstFirst = reply.files.toSorted((a, b) => Number(!a.error) - Number(!b.error));
        told.push(...worstFirst.slice(0, MAX_REPORTS).flatMap(describe));
        if (reply.files.length > MAX_REPORTS)
          told.push(html("p", {}, `And ${counted(reply.files.length - MAX_REPORTS, "more file")}.`));
        if (reply.replaced > 0)
          told.push(html("p", {}, `It replaced ${counted(reply.replaced, "series", "series")} of the same name.`));
        added.push(...reply.files.flatMap((one) => one.preview));
      } catch (error) {
        if (!(error instanceof ApiError) || error.status === 401 || error.status === 0) showFailure(error);
        const message = error instanceof Error ? error.message : "";
        const remedies = Object.entries(REMEDIES).find(([flag]) => message.includes(flag))?.[1] ?? [];
        told.push(
          html("h2", {}, `${file.name}: not indexed`),
          html("p", { class: "bad" }, message),
          html(
            "div",
            { class: "row" },
            ...remedies.map(([text, name, value]) =>
              button(text, () => void upload([file], { ...options, [name]: value })),
            ),
          ),
        );
      }
    }
    report.replaceChildren(
      ...told,
      button("Close", () => (report.hidden = true)),
    );
    if (added.length > 0) indexed(added[0]);
  }

  /** @param {() => void} action */
  const ifWritable = (action) =>
    isReadOnly()
      ? tell("This server is read-only", "Add files with “shapeseek index”, or start the server without --read-only.")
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
