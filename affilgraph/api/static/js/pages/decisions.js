// The log of decisions: who decided what and when, with undo, export and import.

import { get, url } from "../core/api.js";
import { changed } from "../core/changes.js";
import { h } from "../core/dom.js";
import { capitalized, counted, moment, number } from "../core/format.js";
import { live } from "../core/live.js";
import { unitHref } from "../core/route.js";
import { empty } from "../core/states.js";
import { send, writingDialog } from "../curation/decide.js";
import { undo } from "../curation/undo.js";
import { create } from "../curation/units.js";
import { field } from "../widgets/dialog.js";
import { downloadButton } from "../widgets/download.js";
import { notify } from "../widgets/notice.js";
import { pager, paging } from "../widgets/pager.js";
import { heading } from "../widgets/sections.js";
import { table } from "../widgets/table.js";
import { countedTabs } from "../widgets/tabs.js";

const STATUSES = {
  applied: "Applied",
  superseded: "Superseded",
  lapsed: "Lapsed",
  undone: "Undone",
};
const COLUMNS = [
  { title: "Decision", cell: summary },
  { title: "Who", style: "span", cell: ({ who }) => who },
  { title: "When", style: "number", cell: ({ when }) => moment(when) },
  { title: "Status", style: "span", cell: ({ status }) => h("span.tag", capitalized(status)) },
  { style: "number", cell: undoButton },
];

export function decisionsPage() {
  const log = live({
    watch: ["status", "page"],
    load: (query, signal) => get("decisions", { status: query.status, ...paging(query) }, signal),
    render: ({ items, total, counts }, query) => [
      h("div.toolbar", countedTabs("status", STATUSES, counts)),
      items.length
        ? table(COLUMNS, items)
        : empty("No decisions", h("a", { href: "#/review" }, "Start with the review queue")),
      pager(query, total),
    ],
  });
  const actions = [
    h("button", { onclick: () => create() }, "Create a unit…"),
    h("button", { onclick: importFile }, "Import…"),
    downloadButton("Export", () => ({ address: url("decisions/export"), name: "decisions.json" })),
  ];
  return [heading({ title: "Decisions", below: "The newest come first.", actions }), log];
}

function summary({ summary: text, unit_id: id, status, note, reason }) {
  return [
    id && status === "applied" ? h("a.string", { href: unitHref(id) }, text) : text,
    note && h("p.note", `“${note}”`),
    reason && h("p.note", reason),
  ];
}

function undoButton(decision) {
  if (decision.action === "undo" || decision.status === "undone") return null;
  const button = (label, id) => h("p", h("button.quiet", { onclick: () => undo({ id }) }, label));
  return [
    button("Undo", decision.id),
    decision.batch_id && button("Undo its batch…", decision.batch_id),
  ];
}

function importFile() {
  writingDialog({
    title: "Import decisions",
    explanation: "Those that the log holds already are left as they are.",
    fields: field("An exported file", { name: "file", type: "file", accept: ".json" }),
    confirm: "Import",
    async submit(values) {
      const { added, known, lapsed } = await send("decisions/import", values.get("file"));
      const outcome = [
        `Added ${counted(added, "decision")}.`,
        lapsed > 0 && ` Of those, ${number(lapsed)} cannot be applied to this graph.`,
        known > 0 && ` The log held ${number(known)} already.`,
      ];
      return () => {
        notify(h("span", outcome));
        changed();
      };
    },
  });
}
