// What became of each row of an org chart or a staff list, as the graph now stands.

import { get, url } from "../core/api.js";
import { h, joined } from "../core/dom.js";
import { counted, moment, number } from "../core/format.js";
import { live } from "../core/live.js";
import { unitHref } from "../core/route.js";
import { empty } from "../core/states.js";
import { skippedRows } from "../data/card.js";
import { KINDS } from "../data/kinds.js";
import { settling } from "../data/settle.js";
import { tableDownloads } from "../widgets/download.js";
import { pager, paging } from "../widgets/pager.js";
import { heading } from "../widgets/sections.js";
import { table } from "../widgets/table.js";
import { countedTabs } from "../widgets/tabs.js";

/** For each kind of file and outcome, a label and what it means. */
const OUTCOMES = {
  chart: {
    found: ["Matched", "Addresses name the unit, or one beneath it."],
    "not found": ["Not found", "No address names the unit. Authors may call it something else."],
    ambiguous: [
      "Ambiguous",
      "Several units have the name, so an address must name the parent too.",
    ],
    "not in chart": ["Not in the chart", "Addresses name the unit, but no chart has it."],
  },
  staff: {
    found: ["Matched", "The person is among the institution's authors."],
    "not found": ["Not found", "No author has the name. The person may have no publications."],
    ambiguous: ["Ambiguous", "The name is common, or could be that of several people."],
    "unit not found": ["Unit not found", "No unit of the institution has the name."],
    "unit ambiguous": ["Unit ambiguous", "Several units have the name."],
    "joint unit": ["Joint unit", "Another institution shares it, so only units above it count."],
  },
};

export function filePage(kind) {
  return live({
    watch: ["id", "outcome", "page"],
    load: (query, signal) =>
      get("files/outcomes", { ...chosen(kind, query), ...paging(query) }, signal),
    render({ file, items, total, counts, skipped }, query) {
      document.title = `${file.name} – affilgraph`;
      const outcomes = Object.entries(OUTCOMES[kind]);
      const present = outcomes.filter(([key]) => counts[key] || key === query.outcome);
      const labels = Object.fromEntries(present.map(([key, [label]]) => [key, label]));
      const downloads = tableDownloads(() => ({
        address: (format) => url("files/outcomes", { ...chosen(kind, query), format }),
        name: [file.name, query.outcome ?? "outcomes"],
      }));
      return [
        heading({
          above: h("a", { href: "#/data" }, "Your data"),
          title: file.name,
          below: facts(file),
        }),
        skippedRows(skipped),
        h("div.toolbar", countedTabs("outcome", labels, counts)),
        query.outcome && h("p.summary", OUTCOMES[kind][query.outcome][1]),
        items.length ? table(columns(file), items) : empty("No such rows"),
        pager(query, total),
        downloads,
      ];
    },
  });
}

function chosen(kind, { id, outcome }) {
  return { kind, id, outcome };
}

function facts({ kind, records, institutions, added }) {
  const whose =
    institutions.length > 1 ? counted(institutions.length, "institution") : institutions[0];
  const size = counted(records, KINDS[kind].row);
  return joined([KINDS[kind].label, whose, size, added && `added ${moment(added)}`]);
}

function columns(file) {
  const tag = ({ outcome }) => {
    const [label, title] = OUTCOMES[file.kind][outcome];
    return h("span.tag", { title }, label);
  };
  return [
    file.kind === "chart" ? { title: "Unit", cell: chartRow } : { title: "Person", cell: staffRow },
    { title: "Outcome", cell: tag },
    { title: "Publications", style: "number", cell: ({ publications }) => number(publications) },
    { style: "number", cell: (row) => settling(file, row) },
  ];
}

function chartRow({ name, unit: parents, unit_id: id, unit_name: now }) {
  return [
    id ? h("a", { href: unitHref(id) }, name) : name,
    h("p.note", `In ${parents}`, now && now !== name && `; now called ${now}`),
  ];
}

function staffRow({ name, unit, unit_id: id, unit_name: found, authors }) {
  const link = id && h("a", { href: unitHref(id, { basis: "people" }) }, found);
  return [
    name,
    authors.length > 0 && h("p.note", `Publishes as ${authors.join("; ")}`),
    h("p.note", found === unit ? link : joined([unit, link], " → ")),
  ];
}
