// What is loaded, how much of it is linked and placed, and its largest institutions.

import { get } from "../core/api.js";
import { h } from "../core/dom.js";
import { counted, number, percent, yearSpan } from "../core/format.js";
import { live } from "../core/live.js";
import { hrefWith } from "../core/route.js";
import { empty, withCode } from "../core/states.js";
import { heldTable } from "../data/held.js";
import { filterBar } from "../widgets/filters.js";
import { outputChart } from "../widgets/output.js";
import { ranking } from "../widgets/ranking.js";
import { figures, heading, section } from "../widgets/sections.js";
import { bar, table } from "../widgets/table.js";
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
  const output = outputChart(overview, (year) => hrefWith({ from: year, to: year, page: null }));
  return [
    heading({ title: "Overview" }),
    !overview.registry && noRegistry(),
    totals(overview),
    h("div.pair", reach(overview), section({ title: "Publications per year" }, output)),
    institutions(overview),
    sources(),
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
  return section(
    {
      title: "Largest institutions",
      controls: yearSlider(overview.first_year, overview.last_year),
    },
    filterBar(),
    ranking(),
    h(
      "p.note",
      "Choose a column’s title to rank by it. By address, a publication is divided among its addresses. ",
      "Coverage is the share of an institution’s publications that are placed in a sub-unit. ",
      "First level is the share that reaches a faculty, where it has faculties.",
    ),
  );
}

function sources() {
  const list = live({
    load: (query, signal) => get("files", {}, signal),
    render: ({ items }) => heldTable(items),
  });
  return section({ title: "Sources" }, list);
}
