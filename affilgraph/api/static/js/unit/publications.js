// The publications behind a unit's figures, each with the addresses through which it counts.

import { get, unitPath, years } from "../core/api.js";
import { h } from "../core/dom.js";
import { counted, countryName, number } from "../core/format.js";
import { live } from "../core/live.js";
import { hrefWith } from "../core/route.js";
import { empty } from "../core/states.js";
import { pager, paging } from "../widgets/pager.js";
import { section } from "../widgets/sections.js";
import { table } from "../widgets/table.js";
import { chosenKey, switcher } from "../widgets/tabs.js";

const ORDERS = { year: "Newest", citations: "Most cited" };
const SHOWN_ADDRESSES = 3;
const COLUMNS = [
  { title: "Publication, and its addresses here", cell: entry },
  { title: "Year", style: "number", cell: ({ year }) => year ?? "–" },
  { title: "Citations", style: "number", cell: ({ citations }) => number(citations) },
  { title: "By address", style: "number", cell: (row) => number(row.address_fractional, 2) },
];

/** The filters in the address, as the API's parameters. */
function publicationFilters(query) {
  return {
    ...years(query),
    direct: query.direct,
    predecessors: query.predecessors,
    with_unit: query.with,
    with_country: query.country,
  };
}

export function publications(unit) {
  const list = live({
    watch: ["from", "to", "page", "order", "direct", "with", "country", "predecessors"],
    load(query, signal) {
      const order = chosenKey(query.order, ORDERS);
      const parameters = { ...publicationFilters(query), ...paging(query), order };
      return Promise.all([
        get(unitPath(unit.id, "publications"), parameters, signal),
        query.with && get(unitPath(query.with), {}, signal),
      ]);
    },
    render: ([{ items, total }, partner], query) => [
      summary(total, query, partner),
      items.length ? table(COLUMNS, items) : empty("No publications", "Try other years."),
      pager(query, total),
    ],
  });
  return section({ title: "Publications", controls: switcher("order", ORDERS, "Order") }, list);
}

function summary(total, { direct, country, predecessors }, partner) {
  const filter = [
    predecessors && " of it and its predecessors",
    direct && " that could not be placed in a unit beneath",
    partner && ` with ${partner.name}`,
    country && ` with ${countryName(country)}`,
  ].filter(Boolean);
  const href = hrefWith({
    direct: null,
    with: null,
    country: null,
    predecessors: null,
    page: null,
  });
  const showAll = filter.length > 0 && h("a", { href }, "Clear the filter");
  return h("p.summary", counted(total, "publication"), filter, ". ", showAll);
}

function entry({ id, doi, title, affiliations }) {
  const name = title ?? doi ?? id;
  const address = (text) => h("li", text);
  const others = affiliations.slice(SHOWN_ADDRESSES);
  return [
    doi
      ? h("a", { href: `https://doi.org/${encodeURIComponent(doi).replaceAll("%2F", "/")}` }, name)
      : name,
    h("ul.note", affiliations.slice(0, SHOWN_ADDRESSES).map(address)),
    others.length > 0 &&
      h("details.note", h("summary", `${others.length} more`), h("ul", others.map(address))),
  ];
}
