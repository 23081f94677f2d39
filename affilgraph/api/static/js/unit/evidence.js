// Why each edge above and beneath a unit exists.

import { filters, get, unitPath } from "../core/api.js";
import { h } from "../core/dom.js";
import { number, percent, yearSpan } from "../core/format.js";
import { live } from "../core/live.js";
import { FILTERS } from "../core/route.js";
import { pager, paging } from "../widgets/pager.js";
import { section } from "../widgets/sections.js";
import { table } from "../widgets/table.js";
import { unitLink } from "../widgets/units.js";

const REASONS = {
  written: "Authors write the two together.",
  completed: "Completed from other strings of the institution.",
  interpolated: "A level that the strings pass through.",
  subset: "The lower unit’s terms include all of the upper’s.",
  ror: "The ROR registry says so.",
  chart: "An imported org chart says so.",
  curator: "A curator decided so.",
};

export function evidence(unit) {
  const children = live({
    watch: [...FILTERS, "page"],
    load: (query, signal) =>
      get(unitPath(unit.id, "children"), { ...filters(query), ...paging(query) }, signal),
    render: ({ items, total }, query) => [
      items.length ? edges("Sub-unit", items) : h("p.summary", "No unit lies beneath it."),
      pager(query, total),
    ],
  });
  return [
    section(
      { title: "Why it stands here" },
      unit.parents.length ? edges("Part of", unit.parents) : h("p.summary", "It is at the top."),
    ),
    section({ title: "Why these units lie beneath it" }, children),
  ];
}

function because({ source, probability, reasons }) {
  if (source !== "likely") return REASONS[source] ?? source;
  return `Nothing states it, but it is ${percent(probability)} likely: ${reasons.join("; ")}.`;
}

function edges(title, relatives) {
  const columns = [
    { title, cell: unitLink },
    { title: "Because", style: "aside", cell: because },
    {
      title: "Stated in",
      style: "span",
      cell: (edge) => yearSpan(edge.first_year, edge.last_year),
    },
    {
      title: "Publications that state it",
      style: "number",
      cell: ({ support }) => number(support),
    },
  ];
  return table(columns, relatives);
}
