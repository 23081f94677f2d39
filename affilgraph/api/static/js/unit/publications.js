// The publications behind a unit's figures, each with the addresses through which it counts.

import { filters, get, unitPath } from "../core/api.js";
import { h } from "../core/dom.js";
import { counted, countryName, number } from "../core/format.js";
import { live } from "../core/live.js";
import { FILTERS, hrefWith } from "../core/route.js";
import { empty } from "../core/states.js";
import { filterNote } from "../widgets/filters.js";
import { pager, paging } from "../widgets/pager.js";
import { section } from "../widgets/sections.js";
import { table } from "../widgets/table.js";
import { chosenKey, switcher } from "../widgets/tabs.js";
import { GROUNDS } from "./grounds.js";

const ORDERS = { year: "Newest", citations: "Most cited" };
const REACHES = {
  first_level: " that reach a faculty",
  floating: " that reach only a unit whose faculty is unknown",
};
/** The values in the address that choose a part of the unit's publications. */
const PARTS = ["direct", "with", "country", "predecessors", "counted_as", "reach"];
const SHOWN_ADDRESSES = 3;
const COLUMNS = [
  { title: "Publication, and its addresses here", cell: entry },
  { title: "Year", style: "number", cell: ({ year }) => year ?? "–" },
  { title: "Citations", style: "number", cell: ({ citations }) => number(citations) },
  { title: "By address", style: "number", cell: (row) => number(row.address_fractional, 2) },
];

/** The filters in the address, as the API's parameters. */
export function publicationFilters(query) {
  return {
    ...filters(query),
    direct: query.direct,
    predecessors: query.predecessors,
    with_unit: query.with,
    with_country: query.country,
    counted_as: query.counted_as,
    reach: query.reach,
    order: chosenKey(query.order, ORDERS),
  };
}

export function publications(unit) {
  const list = live({
    watch: [...FILTERS, "page", "order", ...PARTS],
    load(query, signal) {
      const parameters = { ...publicationFilters(query), ...paging(query) };
      return Promise.all([
        get(unitPath(unit.id, "publications"), parameters, signal),
        query.with && get(unitPath(query.with), {}, signal),
      ]);
    },
    render: ([{ items, total, filters: applied }, partner], query) => [
      summary(total, query, partner),
      filterNote(applied),
      items.length ? table(COLUMNS, items) : empty("No publications", "Try other filters."),
      pager(query, total),
    ],
  });
  return section({ title: "Publications", controls: switcher("order", ORDERS, "Order") }, list);
}

function summary(total, { direct, country, predecessors, counted_as: ground, reach }, partner) {
  const filter = [
    predecessors && " of it and its predecessors",
    direct && " that could not be placed in a unit beneath",
    partner && ` with ${partner.name}`,
    country && ` with ${countryName(country)}`,
    ground && ` (${GROUNDS[ground]})`,
    REACHES[reach],
  ].filter(Boolean);
  const href = hrefWith(Object.fromEntries([...PARTS, "page"].map((name) => [name, null])));
  const showAll = filter.length > 0 && h("a", { href }, "Clear the filter");
  return h("p.summary", counted(total, "publication"), filter, ". ", showAll);
}

function entry({ id, doi, title, affiliations, reasons, counted_as: ground }) {
  const name = title ?? doi ?? id;
  const addresses = affiliations.map((text, index) =>
    h("li", { title: reasons[index] }, text, ground !== "written" && h("p", h("em", reasons[index]))),
  );
  const others = addresses.slice(SHOWN_ADDRESSES);
  return [
    doi
      ? h("a", { href: `https://doi.org/${encodeURIComponent(doi).replaceAll("%2F", "/")}` }, name)
      : name,
    ground !== "written" && [" ", h("span.tag", GROUNDS[ground])],
    h("ul.note", addresses.slice(0, SHOWN_ADDRESSES)),
    others.length > 0 &&
      h("details.note", h("summary", `${others.length} more`), h("ul", others)),
  ];
}
