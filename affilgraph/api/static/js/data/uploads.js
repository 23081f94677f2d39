// Takes dropped files, shows what each holds, and adds them only when asked.

import { url, request } from "../core/api.js";
import { fill, h, joined } from "../core/dom.js";
import { counted, number, yearSpan } from "../core/format.js";
import { withCode } from "../core/states.js";
import { forgetToken, token } from "../core/token.js";
import { send, writingDialog } from "../curation/decide.js";
import { notify } from "../widgets/notice.js";

const LARGEST_BYTES = 500_000_000;

export const KINDS = {
  publications: {
    label: "Publications",
    row: "record",
    hint: "Exports from Web of Science, Scopus, PubMed and others, as you downloaded them",
  },
  chart: {
    label: "An org chart",
    row: "unit",
    hint: "A table with a column for each level or with parents, or an indented list",
  },
  staff: { label: "A staff list", row: "row", hint: "A table with the columns name and unit" },
};

export function uploader(job) {
  /** Each has a `name`, and in time a `preview` or a `problem`. */
  let files = [];
  const list = h("div.uploads");
  const options = Object.entries(KINDS).map(([value, { label }]) => h("option", { value }, label));
  const kind = h("select", { onchange: reconsider }, options);
  const institution = h("input", { placeholder: "If the file does not name it", onchange: reconsider });
  const whose = h("label", "Institution", institution);
  const hint = h("p.note");
  const input = h("input", { type: "file", multiple: true, onchange: () => take([...input.files]) });
  const zone = h(
    "div.dropzone",
    h("h2", "Drop files here"),
    hint,
    h("div.actions", h("label", "They hold", kind), whose, h("label.button", "Choose files", input)),
  );

  function explain() {
    fill(hint, `${KINDS[kind.value].hint}. Up to ${number(LARGEST_BYTES / 1e6)} MB each.`);
    whose.hidden = kind.value === "publications";
  }

  /** Files that were refused may just have been taken for the wrong kind. */
  function reconsider() {
    explain();
    const refused = files.filter(({ problem }) => problem);
    files = files.filter(({ problem }) => !problem);
    if (refused.length) take(refused.map(({ file }) => file));
  }

  /** Anywhere on the page, since a browser would leave it for a file that misses the zone. */
  function ondrag(event) {
    if (!zone.isConnected) return removeEventListener(event.type, ondrag);
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    zone.classList.toggle("hovered", event.type === "dragover");
    if (event.type === "drop") take([...event.dataTransfer.files]);
  }

  function take(dropped) {
    input.value = "";
    if (token()) return readAll(dropped);
    writingDialog({ title: "Adding files needs the token", submit: async () => () => readAll(dropped) });
  }

  async function readAll(dropped) {
    const about = { kind: kind.value, institution: whose.hidden ? null : institution.value };
    const entries = dropped.map((file) => ({ name: file.name, file }));
    files = [...files, ...entries];
    show();
    for (const entry of entries) {
      Object.assign(entry, await read(entry.file, about));
      show();
    }
  }

  function leaveOut(entry) {
    files = files.filter((other) => other !== entry);
    if (entry.preview) send("uploads/discard", { upload_ids: [entry.preview.id] }).catch(() => {});
    show();
  }

  async function add(ready) {
    try {
      const started = await send("files", { upload_ids: ready.map(({ preview }) => preview.id) });
      files = files.filter((entry) => !ready.includes(entry));
      job.following(started)();
      show();
      scrollTo(0, 0);
    } catch (error) {
      notify(h("span", withCode(error.message)));
    }
  }

  function show() {
    const ready = files.filter(({ preview }) => preview);
    const isReading = files.some(({ preview, problem }) => !preview && !problem);
    const label = `Add ${counted(ready.length, "file")} to the graph`;
    fill(
      list,
      files.map((entry) => card(entry, () => leaveOut(entry))),
      ready.length > 0 && h("button.primary", { onclick: () => add(ready), disabled: isReading }, label),
    );
  }

  for (const type of ["dragover", "dragleave", "drop"]) addEventListener(type, ondrag);
  explain();
  return [zone, list];
}

async function read(file, about) {
  if (file.size > LARGEST_BYTES) return { problem: "It is too large. Add it with `affilgraph ingest`." };
  try {
    const address = url("uploads", { name: file.name, ...about });
    return { preview: await (await request(address, { body: file })).json() };
  } catch (error) {
    if (error.code === "unauthorized") forgetToken();
    return { problem: error.message };
  }
}

function card({ name, preview, problem }, onclick) {
  const isRead = Boolean(preview || problem);
  return h(
    "article.card",
    { "aria-label": name },
    h("header", h("h3", name), isRead && h("button.quiet", { onclick }, "Leave out")),
    preview && contents(preview),
    problem && h("p.problem", { role: "alert" }, withCode(problem)),
    problem && h("p.note", "If it holds something else, such as an org chart, say so above."),
    !isRead && h("p.note", "Reading…"),
  );
}

function contents(preview) {
  const { format, records, kind, with_affiliations: addressed, first_year: first } = preview;
  const facts = [
    format,
    counted(records, KINDS[kind].row),
    addressed !== null && `${number(addressed)} with addresses`,
    first && yearSpan(first, preview.last_year),
  ];
  return [
    h("p", joined(facts)),
    h("ul.note", preview.samples.map((sample) => h("li", sample))),
    preview.warnings.map((warning) => h("p.caution", withCode(warning))),
  ];
}
