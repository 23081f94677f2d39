// Paste strings, and see their parts, their organisations and their unit.

import { post, url } from "../core/api.js";
import { h, joined } from "../core/dom.js";
import { counted, percent, placeName } from "../core/format.js";
import { live } from "../core/live.js";
import { setQuery } from "../core/route.js";
import { downloadButton } from "../widgets/download.js";
import { highlighted } from "../widgets/highlight.js";
import { heading, section } from "../widgets/sections.js";
import { unitLink, unitTrail } from "../widgets/units.js";

const BASES = {
  string: "This very string is in the graph.",
  representation: "A string that says the same is in the graph.",
  parts: "Found by the names of its parts.",
  organization: "Only the organisation is known.",
};

export function matchPage() {
  const box = h("textarea", {
    rows: 4,
    required: true,
    spellcheck: "false",
    placeholder: "Aldermoor Univ, Dept Chem, Leeds LS2 7QT, W Yorkshire, England",
    "aria-label": "Affiliation strings, one a line",
    onkeydown(event) {
      if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) box.form.requestSubmit();
    },
  });
  function onsubmit(event) {
    event.preventDefault();
    setQuery({ q: box.value.trim() });
  }
  const results = live({
    watch: ["q"],
    load({ q = "" }, signal) {
      box.value = q;
      const affiliations = q.split("\n").filter((line) => line.trim());
      return affiliations.length ? post("match", { affiliations }, signal) : null;
    },
    render: (matches) => matches && answers(matches.items),
  });
  return [
    heading({
      title: "Match strings",
      below: "Paste affiliation strings, one a line. Nothing is added to the graph.",
    }),
    h("form", { onsubmit }, box, h("div.actions", h("button.primary", "Match"))),
    results,
  ];
}

function answers(matches) {
  const controls = downloadButton("Download CSV", () => ({
    address: url("match", { format: "csv" }),
    name: "matches.csv",
    body: { affiliations: matches.map(({ affiliation }) => affiliation) },
  }));
  return section({ title: counted(matches.length, "string"), controls }, matches.map(answer));
}

function answer({ text, parts, locations, organizations, runners_up: runnersUp, units }) {
  const places = new Set(locations.map(placeName));
  const fact = (name, content) => [h("dt", name), h("dd", content)];
  const or = (items, otherwise) => (items.length ? items : h("span.note", otherwise));
  return h(
    "article.card",
    highlighted(text, parts),
    h(
      "dl.facts",
      fact("Unit", or(units.map(unit), "No known unit")),
      fact("Organisation", or(organizations.map(organization), "None in the registry")),
      runnersUp.length > 0 && fact("Also considered", joined(runnersUp.map(scored))),
      fact("Place", or(joined([...places], "; "), "None recognised")),
    ),
  );
}

function unit({ paths, basis }) {
  return h(
    "div",
    paths.map((path) => unitTrail(path)),
    h("p.note", BASES[basis]),
  );
}

function scored(match) {
  return [unitLink(match), " ", h("span.tag", percent(match.score))];
}

function organization(match) {
  const { text, registry_name: name, method, place, successors } = match;
  return h(
    "div",
    scored(match),
    successors.length > 0 && [" now ", joined(successors.map(unitLink), ", ")],
    h("p.note", `“${text}” matches “${name}” · method: ${method} · place: ${place}`),
  );
}
