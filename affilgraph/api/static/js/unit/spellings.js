// How authors wrote a unit: its other names, and every string that counts towards it.

import { filters, get, unitPath } from "../core/api.js";
import { h, joined } from "../core/dom.js";
import { counted, number } from "../core/format.js";
import { live } from "../core/live.js";
import { FILTERS, href } from "../core/route.js";
import { empty } from "../core/states.js";
import { pager, paging } from "../widgets/pager.js";
import { section } from "../widgets/sections.js";
import { table } from "../widgets/table.js";
import { switcher } from "../widgets/tabs.js";
import { unitLink } from "../widgets/units.js";

const SCOPES = { false: "With all beneath", true: "Not placed lower" };
const REASONS = {
  written: "As written",
  normalised: "As written, but for its spelling",
  completed: "Path completed from other strings",
  doubtful: "Names a faculty that may be a slip, so kept at the institution",
  ambiguous: "Could be several units, so kept at the certain level",
  domain: "By its e-mail domain",
  ror: "By a registry record",
  chart: "By the org chart",
  curator: "By a curator",
  likely: "Its unit is only likely here",
  people: "By its authors",
};
const COLUMNS = [
  {
    title: "String",
    cell: ({ affiliation }) =>
      h("a.string", { href: href("match", { q: affiliation }) }, affiliation),
  },
  {
    title: "Placed in, and why",
    style: "aside",
    cell: ({ units, reasons }) => [
      joined(units.map(unitLink), ", "),
      h("p.note", reasons.map((reason) => REASONS[reason] ?? reason).join("; ")),
    ],
  },
  { title: "Publications", style: "number", cell: ({ publications }) => number(publications) },
  {
    style: "number",
    cell: ({ affiliation }) => h("a", { href: href("string", { q: affiliation }) }, "Correct"),
  },
];

export function spellings(unit) {
  const list = live({
    watch: [...FILTERS, "page", "direct"],
    load(query, signal) {
      const parameters = { ...filters(query), ...paging(query), direct: query.direct };
      return get(unitPath(unit.id, "strings"), parameters, signal);
    },
    render: ({ items, total }, query) => [
      h("p.summary", `${counted(total, "string")}, the most used first.`),
      items.length ? table(COLUMNS, items) : empty("No strings"),
      pager(query, total),
    ],
  });
  return [
    unit.variants.length > 0 &&
      section(
        { title: "Other names" },
        h(
          "ul.names",
          unit.variants.map((name) => h("li", name)),
        ),
      ),
    section(
      { title: "Affiliation strings", controls: switcher("direct", SCOPES, "Strings") },
      list,
    ),
  ];
}
