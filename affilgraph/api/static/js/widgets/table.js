// Tables, and the bars that show their numbers at a glance.

import { h } from "../core/dom.js";

/** A column has a `title`, a `cell` function of the row, and optionally a class name, `style`. */
export function table(columns, rows) {
  const shown = columns.filter(Boolean);
  const head = shown.map(({ title, style }) => h("th", { scope: "col", class: style }, title));
  const line = (row) =>
    h(
      "tr",
      shown.map(({ cell, style }) => h("td", { class: style }, cell(row))),
    );
  return h("table", h("thead", h("tr", head)), h("tbody", rows.map(line)));
}

export function bar(share) {
  return h("span.bar", { "aria-hidden": "true", style: { "--share": share || 0 } });
}
