// The first view of a unit: key figures, what lies beneath it, its output and its collaborators.

import { filters, get, unitPath } from "../core/api.js";
import { h } from "../core/dom.js";
import { live } from "../core/live.js";
import { FILTERS, unitHref } from "../core/route.js";
import { empty } from "../core/states.js";
import { outputChart } from "../widgets/output.js";
import { section } from "../widgets/sections.js";
import { switcher } from "../widgets/tabs.js";
import { collaborators } from "./collaborators.js";
import { keyFigures } from "./figures.js";
import { structure } from "./structure.js";

const SCOPES = { false: "Its own figures", true: "With its predecessors" };

export function report(unit) {
  const hasHistory = unit.predecessors.some(({ publications }) => publications);
  // A staff list can give publications to a unit that no address names.
  if (!unit.publications && !hasHistory && !unit.institutions.length) {
    return empty("No publications", "None of the loaded publications has an address here.");
  }
  return [
    hasHistory && h("div.scope", switcher("predecessors", SCOPES, "Predecessors")),
    keyFigures(unit),
    structure(unit),
    h("div.pair", output(unit), collaborators(unit)),
  ];
}

function output(unit) {
  const chart = live({
    // It shows all years, with the chosen ones standing out.
    watch: [...FILTERS.filter((name) => name !== "from" && name !== "to"), "predecessors"],
    load({ predecessors, from, to, ...query }, signal) {
      return get(unitPath(unit.id, "metrics"), { ...filters(query), predecessors }, signal);
    },
    render: (metrics, { predecessors }) =>
      outputChart(metrics, (year) =>
        unitHref(unit.id, { tab: "publications", from: year, to: year, predecessors }),
      ),
  });
  return section({ title: "Publications per year" }, chart);
}
