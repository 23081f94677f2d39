// Publications per year, with the chosen years standing out from the others.

import { yearColumns } from "../charts/columns.js";
import { h } from "../core/dom.js";
import { counted } from "../core/format.js";
import { following } from "../core/live.js";
import { FILTERS } from "../core/route.js";

/** Of the fullest year. A column below this share would be too low to see. */
const VISIBLE_SHARE = 0.01;

export function outputChart({ by_year: byYear, without_year: undated }, hrefOf) {
  const dated = byYear.filter(({ year }) => year !== null);
  if (!byYear.length) return h("p.state", "No publications.");
  if (!dated.length) return h("p.state", "No publication has a year.");

  const [first, last] = visibleYears(dated);
  const shown = dated.filter(({ year }) => year >= first && year <= last);
  const counts = new Map(shown.map(({ year, publications }) => [year, publications]));
  const stray = d3.sum(dated, ({ year, publications }) => (counts.has(year) ? 0 : publications));
  const missing = [
    stray > 0 && `${counted(stray, "publication")} of other years`,
    undated > 0 && `${counted(undated, "publication")} without a year`,
  ].filter(Boolean);

  const draw = ({ from, to }) => {
    const isChosen = (year) => year >= (from || year) && year <= (to || year);
    return yearColumns(counts, { isChosen, hrefOf });
  };
  return [
    following(FILTERS, draw),
    missing.length > 0 && h("p.note", `Not shown: ${missing.join(" and ")}.`),
  ];
}

/** Exports hold a few strays from far-off years, which would squeeze the rest into a corner. */
function visibleYears(dated) {
  const least = VISIBLE_SHARE * d3.max(dated, ({ publications }) => publications);
  return d3.extent(dated, ({ year, publications }) => (publications >= least ? year : null));
}
