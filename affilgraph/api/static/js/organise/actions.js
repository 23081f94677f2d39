// What can be decided about some of an institution's units. Each action makes one batch.

import { get, unitPath } from "../core/api.js";
import { fill, h } from "../core/dom.js";
import { counted, number, percent } from "../core/format.js";
import { withCode } from "../core/states.js";
import { decide, decideInDialog } from "../curation/decide.js";
import { unitsField } from "../curation/fields.js";
import { field } from "../widgets/dialog.js";
import { notify } from "../widgets/notice.js";

const USUAL_CONFIDENCE = 80;
const PREVIEWED = 200;

const moving = (unit, parent) => ({ action: "move", unit_id: unit.id, parent_ids: [parent.id] });
const merging = (unit, into) => ({ action: "merge", unit_id: unit.id, into_id: into.id });

/** Best first, each with the `request` that follows it. A move wins a tie, as in the API. */
export function suggestionsFor(unit) {
  return [
    ...unit.moves.map((to) => ({
      ...to,
      verb: to.linked ? "Confirm" : "Move to",
      request: moving(unit, to),
    })),
    ...unit.merges.map((to) => ({ ...to, verb: "Merge into", request: merging(unit, to) })),
  ].sort((one, other) => other.score - one.score);
}

export function actionsOn({ institution, faculties }) {
  return {
    move: (units, parent) => decide(units.map((unit) => moving(unit, parent))),
    inNoFaculty: (units) => decide(units.map((unit) => moving(unit, institution))),

    accept(units) {
      const best = units.flatMap((unit) => suggestionsFor(unit).slice(0, 1));
      if (best.length) decide(best.map(({ request }) => request));
      else notify(h("span", `Nothing is suggested for ${named(units)}.`));
    },

    chooseFaculty(units) {
      if (!faculties.length) return notify(h("span", "Add a faculty first."));
      const options = faculties.map(({ id, name }) => h("option", { value: id }, name));
      decideInDialog({
        title: `Move ${named(units)}`,
        fields: h("label", "To the faculty", h("select", { name: "faculty" }, options)),
        confirm: "Move",
        request: (values) => units.map((unit) => moving(unit, { id: values.get("faculty") })),
      });
    },

    /** It always asks, since a slip of the mouse should not make a unit vanish. */
    merge(units, into) {
      const chosen = into ? [into] : [];
      decideInDialog({
        title: `Merge ${named(units)}`,
        explanation: "Strings and sub-units go to the other unit, which keeps its name and place.",
        fields: unitsField("Into", { name: "into", single: true, chosen, institution }),
        confirm: "Merge",
        request(values) {
          const others = units.filter(({ id }) => id !== values.get("into"));
          if (!others.length) throw new Error("Choose another unit.");
          return others.map((unit) => merging(unit, { id: values.get("into") }));
        },
      });
    },

    addFaculty() {
      decideInDialog({
        title: "Add a faculty",
        explanation: "For one that no address names. Then move its units into it.",
        fields: field("Name", { name: "name" }),
        confirm: "Add",
        request: (values) => ({
          action: "create",
          name: values.get("name"),
          parent_ids: [institution.id],
        }),
      });
    },
  };
}

export function acceptAll(institution) {
  const path = unitPath(institution.id, "organise");
  const preview = h("div", { role: "status" });
  const label = field("Least confidence, in per cent", {
    name: "confidence",
    type: "number",
    min: 0,
    max: 100,
    value: USUAL_CONFIDENCE,
    oninput: show,
  });
  let controller;

  async function show() {
    controller?.abort();
    const { signal } = (controller = new AbortController());
    fill(preview, h("p.note", "Looking…"));
    if (!label.control.validity.valid) return fill(preview);
    try {
      const parameters = { min_confidence: label.control.value / 100, limit: PREVIEWED };
      fill(preview, accepted(await get(path, parameters, signal)));
    } catch (error) {
      if (!signal.aborted) fill(preview, h("p.problem", withCode(error.message)));
    }
  }

  show();
  decideInDialog({
    title: "Accept all confident suggestions",
    explanation: "Each unit follows its best suggestion. One undo takes them all back.",
    fields: [label, preview],
    confirm: "Accept",
    path,
    request: (values) => ({ min_confidence: values.get("confidence") / 100 }),
  });
}

function accepted({ items, total }) {
  const line = (unit) => {
    const [{ score, verb, name }] = suggestionsFor(unit);
    return h("li", `${percent(score)} ${unit.name}: `, h("span.note", `${verb} ${name}`));
  };
  return [
    h("p", counted(total, "unit"), total > items.length && `, here the ${number(items.length)} largest`),
    h("ul.checklist", items.map(line)),
  ];
}

function named(units) {
  return units.length === 1 ? units[0].name : counted(units.length, "unit");
}
