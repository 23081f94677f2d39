// Institutions, or the units beneath one, in the order of any of their figures.

import { filters, get, url } from "../core/api.js";
import { h } from "../core/dom.js";
import { number, percent, placeName, yearSpan } from "../core/format.js";
import { live } from "../core/live.js";
import { currentRoute, FILTERS, hrefWith } from "../core/route.js";
import { empty } from "../core/states.js";
import { tableDownloads } from "./download.js";
import { filterNote } from "./filters.js";
import { pager, paging } from "./pager.js";
import { table } from "./table.js";
import { chosenKey } from "./tabs.js";
import { unitLink } from "./units.js";

const MEASURES = {
  publications: { title: "Publications", decimals: 0 },
  address_fractional: { title: "By address", decimals: 1 },
  citations: { title: "Citations", decimals: 0 },
  h_index: { title: "h-index", decimals: 0 },
};

/** Without a `parent`, it ranks institutions. */
export function ranking(parent) {
  const parameters = (query) => ({
    ...filters(query),
    parent: parent?.id,
    by: chosenKey(query.by, MEASURES),
  });
  const list = live({
    watch: [...FILTERS, "by", "page"],
    load: (query, signal) => get("rankings", { ...parameters(query), ...paging(query) }, signal),
    render: ({ items, total, by, filters: applied }, query) => [
      filterNote(applied),
      items.length
        ? table(columns(by, parent, items), items)
        : empty(parent ? "No units" : "No institutions", "Try other filters."),
      pager(query, total),
    ],
  });
  const downloads = tableDownloads(() => {
    const { query } = currentRoute();
    const by = MEASURES[chosenKey(query.by, MEASURES)].title.toLowerCase();
    return {
      address: (format) => url("rankings", { ...parameters(query), format }),
      name: [parent?.name, "ranking", by, yearSpan(query.from, query.to)],
    };
  });
  return [list, downloads];
}

function columns(by, parent, units) {
  const isKnown = ([key]) => key === by || units.some((unit) => unit[key] !== null);
  const measure = ([key, { title, decimals }]) => ({
    title: h("a", { href: hrefWith({ by: key, page: null }), "data-focus": key }, title),
    sort: key === by && "descending",
    style: "number",
    cell: (unit) => number(unit[key], decimals),
  });
  const share = (title, key) => ({ title, style: "number", cell: (unit) => percent(unit[key]) });
  const name = (unit) => [unitLink(unit), " ", !parent && h("span.note", placeName(unit))];
  return [
    { title: "Rank", style: "number", cell: ({ rank }) => number(rank) },
    { title: parent ? "Unit" : "Institution", cell: name },
    ...Object.entries(MEASURES).filter(isKnown).map(measure),
    !parent && share("Coverage", "coverage"),
    !parent && share("First level", "first_level_coverage"),
  ];
}
