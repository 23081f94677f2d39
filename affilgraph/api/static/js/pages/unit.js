// A unit's page: where it stands, and five views of it.

import { get, unitPath } from "../core/api.js";
import { h, joined } from "../core/dom.js";
import { capitalized, percent, placeName } from "../core/format.js";
import { live } from "../core/live.js";
import { currentRoute, href } from "../core/route.js";
import { corrections } from "../curation/units.js";
import { downloads, reportButton } from "../unit/downloads.js";
import { evidence } from "../unit/evidence.js";
import { publications } from "../unit/publications.js";
import { report } from "../unit/report.js";
import { spellings } from "../unit/spellings.js";
import { filterBar } from "../widgets/filters.js";
import { ranking } from "../widgets/ranking.js";
import { heading, section } from "../widgets/sections.js";
import { tabs } from "../widgets/tabs.js";
import { unitLink, unitTrail } from "../widgets/units.js";
import { yearSlider } from "../widgets/years.js";

const SHOWN_PATHS = 3;

export function unitPage(id = "") {
  return live({
    async load(query, signal) {
      const unit = await get(unitPath(id), {}, signal);
      return [unit, await activeYears(unit, signal)];
    },
    render([unit, [firstYear, lastYear]]) {
      // An id that was merged away answers as today's unit.
      if (unit.id !== id) location.replace(href(`unit/${unit.id}`, currentRoute().query));
      document.title = `${unit.name} – affilgraph`;
      const { bar, panel } = tabs({
        report: { label: "Figures", render: () => report(unit) },
        publications: { label: "Publications", render: () => publications(unit) },
        ranking: { label: "Ranking", render: () => section({ title: "Its units" }, ranking(unit)) },
        spellings: { label: "Spellings", render: () => spellings(unit) },
        evidence: { label: "Evidence", render: () => evidence(unit) },
      });
      return [
        heading({
          above: paths(unit),
          title: unit.name,
          below: facts(unit),
          actions: [corrections(unit), downloads(unit), reportButton(unit)],
        }),
        h("div.toolbar", bar, yearSlider(firstYear, lastYear)),
        filterBar(),
        panel,
      ];
    },
  });
}

/** With those of its predecessors, which a reader may count in. */
async function activeYears(unit, signal) {
  if (!unit.predecessors.length) return [unit.first_year, unit.last_year];
  const metrics = await get(unitPath(unit.id, "metrics"), { predecessors: true }, signal);
  return d3.extent(metrics.by_year, ({ year }) => year);
}

function paths(unit) {
  const above = unit.paths.map((path) => path.slice(0, -1)).filter((path) => path.length);
  const trails = above.slice(0, SHOWN_PATHS).map((path) => unitTrail(path));
  return above.length > 0 && h("nav", { "aria-label": "Path" }, trails);
}

function likelyParent({ id, parents }) {
  const parent = parents.find(({ source }) => source === "likely");
  const review = h("a", { href: href("review", { within: id, kind: "likely" }) }, "Review");
  return parent && [`Only likely in ${parent.name} (${percent(parent.probability)}). `, review];
}

function facts(unit) {
  const related = (label, units) => units.length > 0 && [label, joined(units.map(unitLink), ", ")];
  return joined([
    unit.umbrella
      ? "Umbrella above institutions"
      : unit.kind !== "unknown" && capitalized(unit.kind),
    placeName(unit),
    unit.ror_id && h("a", { href: `https://ror.org/${unit.id}` }, `ROR ${unit.id}`),
    unit.top_level && !unit.ror_id && "Not in the registry",
    unit.expanded && "Name spelt out from an abbreviation",
    unit.status !== "active" && capitalized(unit.status),
    likelyParent(unit),
    related(
      "Successor of ",
      unit.predecessors.filter(({ publications }) => publications),
    ),
    related("Succeeded by ", unit.successors),
  ]);
}
