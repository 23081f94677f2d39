// One case of the review queue: what is in doubt, its candidates, and what can be decided.

import { h } from "../core/dom.js";
import { counted, number, percent, placeName } from "../core/format.js";
import { href } from "../core/route.js";
import { unitTrail } from "../widgets/units.js";
import { decide } from "./decide.js";
import { effect } from "./effect.js";
import { acceptOrganization, chooseOrganizations, forEachString, placeInUnits } from "./strings.js";
import { merge, move } from "./units.js";

const KINDS = {
  link: "Doubtful link",
  duplicate: "Likely duplicate",
  unplaced: "Unplaced string",
  likely: "Likely parent",
};
const UNIT_CASES = { duplicate: duplicateCase, likely: parentCase };

/** After a decision, the focus goes to the case that then has this `position`. */
export function reviewCase(item, position, { inDoubt = true } = {}) {
  const focus = `case-${position}`;
  const button = ([label, onclick]) => h("button", { onclick, "data-focus": focus }, label);
  const { subject, choices, otherwise } = (UNIT_CASES[item.kind] ?? stringCase)(item);
  const candidate = (each) => h("li", describe(each), h("div.actions", choices(each).map(button)));
  return h(
    "article.card",
    { tabindex: -1, "data-focus": focus },
    h(
      "header",
      inDoubt && [h("span.tag", KINDS[item.kind]), h("span.note", item.reason)],
      h("strong", inDoubt ? atStake(item) : counted(item.publications, "publication")),
    ),
    subject,
    item.candidates.length > 0 && h("ul.candidates", item.candidates.map(candidate)),
    h("div.actions", otherwise.map(button)),
  );
}

function atStake({ moving, publications }) {
  const all = counted(publications, "publication");
  return `${moving === publications ? all : `${number(moving)} of ${all}`} could move`;
}

function stringCase(item) {
  const { affiliation, units } = item;
  const others = item.affiliations.slice(1);
  const deciding = (action, details) => () => decide(forEachString(item, { action, ...details }));
  const placing = (places) => deciding("place", { unit_ids: places.map(({ id }) => id) });
  const isLink = (candidate) => candidate.registered && (item.kind === "link" || candidate.linked);
  return {
    subject: h(
      "div",
      h("h3", h("a.string", { href: href("match", { q: affiliation }) }, affiliation)),
      h(
        "div.now",
        h("span.note", "Counts for"),
        h("div", units.length ? units.map(trail) : "no unit"),
      ),
      others.length > 0 && group(others),
    ),
    choices: (candidate) =>
      isLink(candidate)
        ? [
            ["Accept", deciding("accept", { ror_id: candidate.id })],
            ["Reject", deciding("reject", { ror_id: candidate.id })],
          ]
        : [["Place here", placing([candidate])]],
    // Strings that share a doubtful link differ in the rest, which a choice would overwrite.
    otherwise:
      item.kind === "link" && others.length
        ? [["They name another organisation…", () => acceptOrganization(item)]]
        : [
            ["Choose another organisation…", () => chooseOrganizations(item)],
            ["Place in a unit…", () => placeInUnits(item, units[0] && topOf(units[0]))],
            item.kind === "link"
              ? ["None of these", deciding("choose", { ror_ids: [] })]
              : ["Leave it as it is", placing(units)],
          ],
  };
}

function group(others) {
  const line = (text) => h("li", h("a.string", { href: href("string", { q: text }) }, text));
  return h(
    "details",
    h("summary.note", `The same answer settles ${counted(others.length, "more string")}`),
    h("ul.checklist", others.map(line)),
  );
}

function duplicateCase({ units: [unit] }) {
  const deciding = (action, details) => () => decide({ action, unit_id: unit.id, ...details });
  return {
    subject: h("h3", trail(unit)),
    choices: ({ id }) => [
      ["Merge into this", deciding("merge", { into_id: id })],
      ["Not the same", deciding("separate", { other_id: id })],
    ],
    otherwise: [["Merge into another…", () => merge(unit, unit.path[0])]],
  };
}

function parentCase({ units: [unit] }) {
  const moving = ({ id }) => () => decide({ action: "move", unit_id: unit.id, parent_ids: [id] });
  const institution = unit.path.findLast(({ id }) => unit.institution_ids.includes(id));
  return {
    subject: h("h3", trail(unit)),
    choices: (faculty) => [[faculty.linked ? "Confirm" : "Move here", moving(faculty)]],
    otherwise: [
      ["Move elsewhere…", () => move({ ...unit, parents: [] }, institution)],
      ["In no faculty", moving(institution)],
    ],
  };
}

function describe(candidate) {
  const now = ["likely", "written"].includes(candidate.source) ? "counted here now" : "linked now";
  const facts = [
    candidate.registered && placeName(candidate),
    counted(candidate.publications, "publication"),
  ];
  return [
    h("span.score", percent(candidate.score)),
    h(
      "div",
      h("div.now", trail(candidate), candidate.linked && h("span.tag", now)),
      h("p.note", facts.filter(Boolean).join(" · "), ". ", candidate.reason),
      h(
        "p.note",
        "If right: ",
        effect(candidate.effect),
        candidate.effect_if_rejected.length > 0 && [". If wrong: ", effect(candidate.effect_if_rejected)],
        ".",
      ),
    ),
  ];
}

function trail(unit) {
  return unitTrail([...unit.path, unit]);
}

function topOf(unit) {
  return unit.path[0] ?? unit;
}
