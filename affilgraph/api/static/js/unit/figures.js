// A unit's key figures. Each says how it is counted, and leads to the publications behind it.

import { filters, get, unitPath } from "../core/api.js";
import { h } from "../core/dom.js";
import { number, percent } from "../core/format.js";
import { live } from "../core/live.js";
import { FILTERS, unitHref } from "../core/route.js";
import { filterNote } from "../widgets/filters.js";
import { figures } from "../widgets/sections.js";
import { grounds } from "./grounds.js";

export function keyFigures(unit) {
  return live({
    watch: [...FILTERS, "predecessors"],
    load({ predecessors, ...query }, signal) {
      return get(unitPath(unit.id, "metrics"), { ...filters(query), predecessors }, signal);
    },
    render(metrics, { predecessors }) {
      const list = (order) => unitHref(unit.id, { tab: "publications", order, predecessors });
      const split = grounds(unit.id, metrics, { query: { predecessors } });
      return [
        figures([
          ...counts(metrics).map((figure) => ({ ...figure, href: list() })),
          ...impact(metrics).map((figure) => ({ ...figure, href: list("citations") })),
          ...coverage(metrics, predecessors),
        ]),
        split && h("p.note.filtered", "Of its publications: ", split, "."),
        filterNote(metrics.filters),
      ];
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
function coverage({ unit, coverage: institutions }, predecessors) {
  const least = d3.least(institutions, (each) => each.share ?? Infinity);
  if (!least) return [];
  const { institution, publications, placed, share } = least;
  const ofAll = `of the ${number(publications)} publications of ${institution.name}`;
  const inAnyUnit = {
    name: "Coverage",
    value: percent(share),
    note: institution.id === unit.id ? "Placed in a sub-unit" : `At ${institution.name}`,
    definition:
      `${number(placed)} ${ofAll} could be placed below its top level. ` +
      "The others are missing from its units’ counts.",
    href: unitHref(institution.id, { tab: "spellings", direct: true }),
  };
  const list = (reach) => unitHref(institution.id, { tab: "publications", reach, predecessors });
  const floating = h("a", { href: list("floating") }, percent(least.floating_share));
  const inFaculty = {
    name: "In a faculty",
    value: percent(least.first_level_share),
    note: least.floating > 0 && [floating, " only in a floating unit"],
    definition:
      `${number(least.first_level)} ${ofAll} reach a faculty or its like. ` +
      `${number(least.floating)} reach only a unit whose faculty is unknown.`,
    href: list("first_level"),
  };
  return least.has_faculties ? [inAnyUnit, inFaculty] : [inAnyUnit];
}
