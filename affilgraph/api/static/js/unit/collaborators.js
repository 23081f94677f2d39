// With whom a unit publishes most.

import { filters, get, unitPath } from "../core/api.js";
import { h } from "../core/dom.js";
import { countryName, number, percent } from "../core/format.js";
import { live } from "../core/live.js";
import { FILTERS, unitHref } from "../core/route.js";
import { section } from "../widgets/sections.js";
import { bar, table } from "../widgets/table.js";
import { chosenKey, switcher } from "../widgets/tabs.js";
import { unitLink, whereabouts } from "../widgets/units.js";

const PARTNERS = { institution: "Institutions", unit: "Units", country: "Countries" };
const SHOWN = 8;

export function collaborators(unit) {
  const list = live({
    watch: [...FILTERS, "partners"],
    load(query, signal) {
      const parameters = { ...filters(query), by: chosenKey(query.partners, PARTNERS), limit: SHOWN };
      return get(unitPath(unit.id, "collaborators"), parameters, signal);
    },
    render: (found) =>
      found.items.length ? ranking(found) : h("p.state", "No joint publications."),
  });
  const controls = switcher("partners", PARTNERS, "Kind of collaborator");
  return section({ title: "Top collaborators", controls }, list);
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
