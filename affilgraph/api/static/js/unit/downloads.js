// A unit's tables and pictures as files, for all that the address says of them.

import { filters, unitPath, url } from "../core/api.js";
import { h } from "../core/dom.js";
import { countryName, yearSpan } from "../core/format.js";
import { currentRoute } from "../core/route.js";
import { downloadButton } from "../widgets/download.js";
import { menu } from "../widgets/menu.js";
import { collaboratorFilters } from "./collaborators.js";
import { publicationFilters } from "./publications.js";

const EXCEL = { label: "Excel", format: "xlsx" };
const CSV = { label: "CSV", format: "csv" };
const VOSVIEWER = { label: "VOSviewer", format: "vosviewer", suffix: "json" };
const PICTURES = [{ label: "SVG", format: "svg" }, { label: "GraphML", format: "graphml" }];
const PAGE = { label: "Page to print", format: "html" };
const withPredecessors = (query) => ({ ...filters(query), predecessors: query.predecessors });
const ofStrings = (query) => ({ ...filters(query), direct: query.direct });
/** Each list takes the same `parameters` as the view that shows it. */
const REPORT = { title: "Report", route: "report", parameters: withPredecessors, formats: [PAGE, EXCEL] };
const LISTS = [
  REPORT,
  { title: "Units", route: "subtree", parameters: filters, formats: [EXCEL, CSV, ...PICTURES, VOSVIEWER] },
  { title: "Figures per year", route: "metrics", parameters: withPredecessors, formats: [EXCEL, CSV] },
  { title: "Publications", route: "publications", parameters: publicationFilters, formats: [EXCEL, CSV] },
  { title: "Strings", route: "strings", parameters: ofStrings, formats: [EXCEL, CSV] },
  { title: "Collaborators", route: "collaborators", parameters: collaboratorFilters, formats: [EXCEL, CSV] },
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

function fileButton(label, unit, { title, route, parameters }, { format, suffix = format }) {
  return downloadButton(label, () => {
    const { query } = currentRoute();
    const asked = parameters(query);
    const name = [unit.name, title.toLowerCase(), ...part(asked), yearSpan(query.from, query.to)];
    return {
      address: url(unitPath(unit.id, route), { ...asked, format }),
      name: `${name.filter(Boolean).join(", ")}.${suffix}`,
    };
  });
}

/** Tells a file of some rows from that of all. */
function part({ predecessors, direct, with_unit, with_country, counted_as, reach, by }) {
  return [
    predecessors && "with predecessors",
    direct && "not placed lower",
    with_unit && `with ${with_unit}`,
    with_country && `with ${countryName(with_country)}`,
    counted_as,
    reach?.replace("_", " "),
    by && by !== "institution" && `by ${by}`,
  ];
}
