// With whom a unit publishes most.

import { filters, get, unitPath } from "../core/api.js";
import { h } from "../core/dom.js";
import { countryName, number, percent } from "../core/format.js";
import { live } from "../core/live.js";
import { FILTERS, setQuery, unitHref } from "../core/route.js";
import { pager, paging } from "../widgets/pager.js";
import { section } from "../widgets/sections.js";
import { bar, table } from "../widgets/table.js";
import { chosenKey, switcher } from "../widgets/tabs.js";
import { unitLink, whereabouts } from "../widgets/units.js";

const PARTNERS = { institution: "Institutions", unit: "Units", country: "Countries" };
const SHOWN = 8;

/** The filters in the address, as the API's parameters. */
export function collaboratorFilters(query) {
  return { ...filters(query), by: chosenKey(query.partners, PARTNERS) };
}

export function collaborators(unit) {
  const list = live({
    watch: [...FILTERS, "partners", "all", "page"],
    load(query, signal) {
      const rows = query.all ? paging(query) : { limit: SHOWN };
      return get(unitPath(unit.id, "collaborators"), { ...collaboratorFilters(query), ...rows }, signal);
    },
    render: (found, query) => [
      found.items.length ? ranking(found) : h("p.state", "No joint publications."),
      query.all ? pager(query, found.total) : showAll(found.total),
    ],
  });
  const controls = switcher("partners", PARTNERS, "Kind of collaborator");
  return section({ title: "Top collaborators", controls }, list);
}

function showAll(total) {
  const onclick = () => setQuery({ all: true });
  return total > SHOWN && h("button.quiet", { onclick }, `Show all ${number(total)}`);
}

function ranking({ unit, by, items, international_share: international }) {
  const most = items[0].joint_publications;
  const name = (partner) =>
    by === "country"
      ? countryName(partner.id)
      : [unitLink(partner), " ", h("span.note", whereabouts(partner))];
  const joint = (partner) => {
    const filter = { [by === "country" ? "country" : "with"]: partner.id };
    const href = unitHref(unit.id, { tab: "publications", ...filter });
    return h("a", { href }, number(partner.joint_publications));
  };
  const columns = [
    { title: "Collaborator", cell: name },
    { style: "bars", cell: (partner) => bar(partner.joint_publications / most) },
    { title: "Joint", style: "number", cell: joint },
  ];
  return [
    h("div.compact", table(columns, items)),
    international !== null &&
      h(
        "p.note",
        `${percent(international)} of the publications have addresses in several countries.`,
      ),
  ];
}
