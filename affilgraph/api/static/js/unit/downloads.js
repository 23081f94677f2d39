// A unit's tables and pictures as files, for the filters in the address.

import { filters, unitPath, url } from "../core/api.js";
import { h } from "../core/dom.js";
import { yearSpan } from "../core/format.js";
import { currentRoute } from "../core/route.js";
import { downloadButton } from "../widgets/download.js";
import { menu } from "../widgets/menu.js";

const EXCEL = { label: "Excel", format: "xlsx" };
const CSV = { label: "CSV", format: "csv" };
const VOSVIEWER = { label: "VOSviewer", format: "vosviewer", suffix: "json" };
const PICTURES = [{ label: "SVG", format: "svg" }, { label: "GraphML", format: "graphml" }];
const LISTS = [
  { title: "Report", route: "report", formats: [{ label: "Page to print", format: "html" }, EXCEL] },
  { title: "Units", route: "subtree", formats: [EXCEL, CSV, ...PICTURES, VOSVIEWER] },
  { title: "Figures per year", route: "metrics", formats: [EXCEL, CSV] },
  { title: "Publications", route: "publications", formats: [EXCEL, CSV] },
  { title: "Strings", route: "strings", formats: [EXCEL, CSV] },
  { title: "Collaborators", route: "collaborators", formats: [EXCEL, CSV] },
];

export function downloads(unit) {
  const line = ({ title, route, formats }) => {
    const button = ({ label, format, suffix = format }) =>
      downloadButton(label, () => {
        const { query } = currentRoute();
        const name = [unit.name, title.toLowerCase(), yearSpan(query.from, query.to)].filter(
          Boolean,
        );
        return {
          address: url(unitPath(unit.id, route), { ...filters(query), format }),
          name: `${name.join(", ")}.${suffix}`,
        };
      });
    return h(
      "div.formats",
      { role: "group", "aria-label": title },
      h("span", title),
      formats.map(button),
    );
  };
  return menu("Download", LISTS.map(line));
}
