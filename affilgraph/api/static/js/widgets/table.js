// Tables, and the bars that show their numbers at a glance.

import { h } from "../core/dom.js";

/** A column has a `title`, a `cell` function of the row, and optionally a class name, `style`.
 * The one that orders the rows has a direction, `sort`. */
export function table(columns, rows) {
  const shown = columns.filter(Boolean);
  const head = shown.map(({ title, style, sort }) =>
    h("th", { scope: "col", class: style, "aria-sort": sort }, title),
  );
  const line = (row) =>
    h(
      "tr",
      shown.map(({ cell, style }, at) =>
        h("td", { class: style, "data-title": head[at].textContent || null }, cell(row)),
      ),
    );
  return h("table", h("thead", h("tr", head)), h("tbody", rows.map(line)));
}

export function bar(share) {
  return h("span.bar", { "aria-hidden": "true", style: { "--share": share || 0 } });
}
