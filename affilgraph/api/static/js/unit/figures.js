// A unit's key figures. Each says how it is counted, and leads to the publications behind it.

import { get, unitPath, years } from "../core/api.js";
import { number, percent } from "../core/format.js";
import { live } from "../core/live.js";
import { unitHref } from "../core/route.js";
import { figures } from "../widgets/sections.js";

export function keyFigures(unit) {
  return live({
    watch: ["from", "to", "predecessors"],
    load({ predecessors, ...query }, signal) {
      return get(unitPath(unit.id, "metrics"), { ...years(query), predecessors }, signal);
    },
    render(metrics, { predecessors }) {
      const list = (order) => unitHref(unit.id, { tab: "publications", order, predecessors });
      return figures([
        ...counts(metrics).map((figure) => ({ ...figure, href: list() })),
        ...impact(metrics).map((figure) => ({ ...figure, href: list("citations") })),
        metrics.coverage.length > 0 && coverage(metrics),
      ]);
    },
  });
}

function counts(metrics) {
  const { publications, counting } = metrics;
  const undated = (metrics.from_year || metrics.to_year) && metrics.without_year;
  const whole = {
    name: "Publications",
    value: number(publications),
    note: undated ? `Whole count; ${number(undated)} undated left out` : "Whole count",
    definition: counting.publications,
  };
  const byAddress = {
    name: "By address",
    value: number(metrics.address_fractional, 1),
    note: "Fractional count",
    definition: counting.address_fractional,
  };
  const byAuthor = {
    name: "By author",
    value: number(metrics.author_fractional, 1),
    note: `Fractional count${knownFor(metrics.with_authors, publications)}`,
    definition: counting.author_fractional,
  };
  return metrics.with_authors ? [whole, byAddress, byAuthor] : [whole, byAddress];
}

function impact(metrics) {
  const { with_citations: known, h_index: h, counting } = metrics;
  if (!known) return [];
  return [
    {
      name: "Citations",
      value: number(metrics.citations),
      note: `${number(metrics.mean_citations, 1)} each${knownFor(known, metrics.publications)}`,
      definition: counting.citations,
    },
    {
      name: "h-index",
      value: number(h),
      note: h > 0 && `${number(h)} with ${number(h)} or more citations`,
      definition: counting.h_index,
    },
  ];
}

function knownFor(known, publications) {
  return known < publications ? `; known for ${percent(known / publications)}` : "";
}

/** For a unit of several institutions, the least covered one is the honest figure. */
function coverage({ unit, coverage: institutions }) {
  const { institution, publications, placed, share } = d3.least(
    institutions,
    (each) => each.share ?? Infinity,
  );
  return {
    name: "Coverage",
    value: percent(share),
    note: institution.id === unit.id ? "Placed in a sub-unit" : `At ${institution.name}`,
    definition:
      `${number(placed)} of the ${number(publications)} publications of ${institution.name} ` +
      "could be placed below its top level. The others are missing from its units’ counts.",
    href: unitHref(institution.id, { tab: "spellings", direct: true }),
  };
}
