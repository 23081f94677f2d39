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
const PAGE = { label: "Page to print", format: "html" };
const REPORT = { title: "Report", route: "report", formats: [PAGE, EXCEL] };
const LISTS = [
  REPORT,
  { title: "Units", route: "subtree", formats: [EXCEL, CSV, ...PICTURES, VOSVIEWER] },
  { title: "Figures per year", route: "metrics", formats: [EXCEL, CSV] },
  { title: "Publications", route: "publications", formats: [EXCEL, CSV] },
  { title: "Strings", route: "strings", formats: [EXCEL, CSV] },
  { title: "Collaborators", route: "collaborators", formats: [EXCEL, CSV] },
];

export function reportButton(unit) {
  const button = fileButton("Report", unit, REPORT, PAGE);
  button.classList.add("primary");
  button.title = "One page to print or send, for the chosen years and filters";
  return button;
}

export function downloads(unit) {
  const line = (list) =>
    h(
      "div.formats",
      { role: "group", "aria-label": list.title },
      h("span", list.title),
      list.formats.map((format) => fileButton(format.label, unit, list, format)),
    );
  return menu("Download", LISTS.map(line));
}

function fileButton(label, unit, { title, route }, { format, suffix = format }) {
  return downloadButton(label, () => {
    const { query } = currentRoute();
    const name = [unit.name, title.toLowerCase(), yearSpan(query.from, query.to)].filter(Boolean);
    return {
      address: url(unitPath(unit.id, route), { ...filters(query), format }),
      name: `${name.join(", ")}.${suffix}`,
    };
  });
}
