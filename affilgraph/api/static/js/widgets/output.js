// Publications per year, with the chosen years standing out from the others.

import { yearColumns } from "../charts/columns.js";
import { h } from "../core/dom.js";
import { counted } from "../core/format.js";
import { following } from "../core/live.js";

export function outputChart({ by_year: byYear, without_year: undated }, hrefOf) {
  const dated = byYear.filter(({ year }) => year !== null);
  if (!dated.length) return h("p.state", "No publication has a year.");
  const counts = new Map(dated.map(({ year, publications }) => [year, publications]));
  const draw = ({ from, to }) => {
    const isChosen = (year) => year >= (from || year) && year <= (to || year);
    return yearColumns(counts, { isChosen, hrefOf });
  };
  return [
    following(["from", "to"], draw),
    undated > 0 && h("p.note", `Not shown: ${counted(undated, "publication")} without a year.`),
  ];
}
