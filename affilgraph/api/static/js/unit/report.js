// The first view of a unit: key figures, what lies beneath it, its output and its collaborators.

import { get, unitPath, years } from "../core/api.js";
import { h } from "../core/dom.js";
import { number, percent, yearSpan } from "../core/format.js";
import { live } from "../core/live.js";
import { unitHref } from "../core/route.js";
import { empty } from "../core/states.js";
import { outputChart } from "../widgets/output.js";
import { figures, section } from "../widgets/sections.js";
import { collaborators } from "./collaborators.js";
import { structure } from "./structure.js";

export function report(unit) {
  if (!unit.publications) {
    return empty("No publications", "None of the loaded publications has an address here.");
  }
  return [keyFigures(unit), structure(unit), h("div.pair", output(unit), collaborators(unit))];
}

function keyFigures(unit) {
  return live({
    watch: ["from", "to"],
    load: (query, signal) => get(unitPath(unit.id, "metrics"), years(query), signal),
    render(metrics, { from, to }) {
      const href = unitHref(unit.id, { tab: "publications" });
      const mostCited = unitHref(unit.id, { tab: "publications", order: "citations" });
      const undated = (from || to) && metrics.without_year;
      return figures([
        {
          name: "Publications",
          value: number(metrics.publications),
          note: undated
            ? `Whole count, leaving out ${number(undated)} without a year`
            : "Whole count, with all units beneath",
          href,
        },
        {
          name: "Fractional count",
          value: number(metrics.address_fractional, 1),
          note: "By address",
          href,
        },
        metrics.with_authors > 0 && {
          name: "By author",
          value: number(metrics.author_fractional, 1),
          note: `Fractional; ${percent(metrics.with_authors / metrics.publications)} name their authors`,
          href,
        },
        {
          name: "Citations",
          value: number(metrics.citations),
          note: citationNote(metrics),
          href: mostCited,
        },
        {
          name: "h-index",
          value: number(metrics.h_index),
          note: yearSpan(from, to) || "All years",
          href: mostCited,
        },
        metrics.coverage.length > 0 && coverage(metrics.coverage),
      ]);
    },
  });
}

function citationNote({ publications, with_citations: known, mean_citations: mean }) {
  if (!known) return "None are known";
  const basis = known < publications ? `, known for ${percent(known / publications)}` : "";
  return `${number(mean, 1)} per publication${basis}`;
}

/** For a unit of several institutions, the least covered one is the honest figure. */
function coverage(institutions) {
  const { institution, share } = d3.least(institutions, (each) => each.share ?? Infinity);
  return {
    name: "Coverage",
    value: percent(share),
    note: `Of ${institution.name}’s publications are placed in a sub-unit`,
    href: unitHref(institution.id, { tab: "spellings", direct: true }),
  };
}

function output(unit) {
  const hrefOf = (year) => unitHref(unit.id, { tab: "publications", from: year, to: year });
  const chart = live({
    load: (query, signal) => get(unitPath(unit.id, "metrics"), {}, signal),
    render: (metrics) => outputChart(metrics, hrefOf),
  });
  return section({ title: "Publications per year" }, chart);
}
