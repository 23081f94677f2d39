// What is loaded, how much of it is linked and placed, and its largest institutions.

import { filters, get } from "../core/api.js";
import { h } from "../core/dom.js";
import { counted, number, percent, placeName, yearSpan } from "../core/format.js";
import { live } from "../core/live.js";
import { FILTERS, href } from "../core/route.js";
import { empty, withCode } from "../core/states.js";
import { filterBar, filterNote } from "../widgets/filters.js";
import { outputChart } from "../widgets/output.js";
import { pager, paging } from "../widgets/pager.js";
import { figures, heading, section } from "../widgets/sections.js";
import { bar, table } from "../widgets/table.js";
import { unitLink } from "../widgets/units.js";
import { yearSlider } from "../widgets/years.js";

const STEPS = [
  { key: "in_unit", name: "In an institution", note: "From the registry, or found in the strings" },
  { key: "linked", name: "Linked to ROR", note: "Matched to a registry record" },
  { key: "placed", name: "Placed in a sub-unit", note: "A faculty, department or lab" },
];

export function overviewPage() {
  return live({
    load: (query, signal) => get("overview", {}, signal),
    render: (overview) => (overview.publications.total ? loaded(overview) : nothingLoaded()),
  });
}

function nothingLoaded() {
  return empty(
    "Nothing is loaded yet",
    h("a", { href: "#/data" }, "Add your publications"),
    withCode(" from Web of Science, Scopus, PubMed or OpenAlex, or run `affilgraph ingest FILE`."),
  );
}

function loaded(overview) {
  const output = outputChart(overview, (year) => href("", { from: year, to: year }));
  return [
    heading({ title: "Overview" }),
    !overview.registry && noRegistry(),
    totals(overview),
    h("div.pair", reach(overview), section({ title: "Publications per year" }, output)),
    institutions(overview),
    sources(overview),
  ];
}

function noRegistry() {
  return h(
    "p.caution",
    { role: "note" },
    h("strong", "Nothing is linked to ROR. "),
    "No registry is loaded, so institutions come from the strings alone, and one may be listed ",
    withCode("under several names. Run `affilgraph registry update`, then reload this page."),
  );
}

function totals(overview) {
  return figures([
    {
      name: "Publications",
      value: number(overview.publications.total),
      note: yearSpan(overview.first_year, overview.last_year),
    },
    {
      name: "Distinct strings",
      value: number(overview.strings.total),
      note: `In ${counted(overview.mentions, "address", "addresses")}`,
    },
    {
      name: "Institutions",
      value: number(overview.institutions),
      note: "Universities, hospitals, companies",
    },
    {
      name: "Units beneath them",
      value: number(overview.units),
      note: "Faculties, departments, labs",
    },
  ]);
}

function reach(overview) {
  const column = (title, counts) => ({
    title,
    style: "share",
    cell: ({ key }) => [
      h(
        "p",
        h("strong", percent(counts[key] / counts.total)),
        " ",
        h("span.note", number(counts[key])),
      ),
      bar(counts[key] / counts.total),
    ],
  });
  const columns = [
    { cell: ({ name, note }) => [name, h("p.note", note)] },
    column("Publications", overview.publications),
    column("Strings", overview.strings),
  ];
  const registry =
    overview.organizations > 0 &&
    `The registry holds ${counted(overview.organizations, "organisation")}.`;
  return section(
    { title: "Linked and placed" },
    table(columns, STEPS),
    h("p.note", "A publication gets as far as its best address. ", registry),
  );
}

function institutions(overview) {
  const columns = [
    { title: "Rank", style: "number", cell: ({ rank }) => number(rank) },
    {
      title: "Institution",
      cell: (unit) => [unitLink(unit), " ", h("span.note", placeName(unit))],
    },
    { title: "Publications", style: "number", cell: (unit) => number(unit.publications) },
    { title: "By address", style: "number", cell: (unit) => number(unit.address_fractional, 1) },
    { title: "Citations", style: "number", cell: (unit) => number(unit.citations) },
    { title: "h-index", style: "number", cell: (unit) => number(unit.h_index) },
    { title: "Coverage", style: "number", cell: (unit) => percent(unit.coverage) },
    { title: "First level", style: "number", cell: (unit) => percent(unit.first_level_coverage) },
  ];
  const list = live({
    watch: [...FILTERS, "page"],
    load: (query, signal) => get("rankings", { ...filters(query), ...paging(query) }, signal),
    render: ({ items, total, filters: applied }, query) => [
      filterNote(applied),
      items.length ? table(columns, items) : empty("No institutions", "Try other filters."),
      pager(query, total),
    ],
  });
  return section(
    {
      title: "Largest institutions",
      controls: yearSlider(overview.first_year, overview.last_year),
    },
    filterBar(),
    list,
    h(
      "p.note",
      "Ranked by whole count. By address, a publication is divided among its addresses. ",
      "Coverage is the share of an institution’s publications that are placed in a sub-unit. ",
      "First level is the share that reaches a faculty, where it has faculties.",
    ),
  );
}

function sources(overview) {
  const columns = [
    { title: "File", cell: ({ name }) => name },
    { title: "Records", style: "number", cell: ({ records }) => number(records) },
  ];
  return section({ title: "Sources" }, table(columns, overview.sources));
}
