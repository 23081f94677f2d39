// Where files come in and go out: uploads, OpenAlex, and what the graph holds.

import { get } from "../core/api.js";
import { h } from "../core/dom.js";
import { baseName } from "../core/format.js";
import { live } from "../core/live.js";
import { send, writingDialog } from "../curation/decide.js";
import { heldTable } from "../data/held.js";
import { jobPanel } from "../data/job.js";
import { uploader } from "../data/uploads.js";
import { field } from "../widgets/dialog.js";
import { heading, section } from "../widgets/sections.js";

export function dataPage() {
  const job = jobPanel();
  const fetchButton = h("button", { onclick: () => fetchWorks(job) }, "Fetch from OpenAlex…");
  return [
    heading({
      title: "Your data",
      below: "Your files stay on the computer that runs affilgraph. With no export, fetch from OpenAlex.",
      actions: fetchButton,
    }),
    job.element,
    uploader(job),
    live({
      load: (query, signal) => get("files", {}, signal),
      render: ({ items }) => items.length > 0 && held(items, job),
    }),
  ];
}

function held(files, job) {
  const removeButton = (file) =>
    h("button.quiet", { onclick: () => remove(file, job), "aria-label": `Remove ${baseName(file.name)}` }, "Remove…");
  return section({ title: "In the graph" }, heldTable(files, removeButton));
}

function remove({ kind, id, name }, job) {
  writingDialog({
    title: `Remove ${baseName(name)}?`,
    explanation: "The counts become what they would be without it. Your decisions stay.",
    confirm: "Remove",
    submit: async () => job.following(await send("files/remove", { kind, id })),
  });
}

function fetchWorks(job) {
  const year = (label, name) => field(label, { name, type: "number", min: 1, max: 9999, required: false });
  writingDialog({
    title: "Fetch from OpenAlex",
    explanation: "It needs no subscription. The server takes OpenAlex's free key from OPENALEX_API_KEY.",
    fields: [
      field("Institution, by name or ROR id", { name: "institution" }),
      h("div.signature", year("From year", "from"), year("To year", "to")),
      h("label.note", h("input", { type: "checkbox", name: "children" }), " With the organisations beneath it"),
    ],
    confirm: "Fetch and add",
    async submit(values) {
      const [from_year, to_year] = ["from", "to"].map((name) => Number(values.get(name)) || null);
      const whose = { institution: values.get("institution"), with_children: values.has("children") };
      return job.following(await send("fetch/openalex", { ...whose, from_year, to_year }));
    },
  });
}
