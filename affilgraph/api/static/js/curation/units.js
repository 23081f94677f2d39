// Corrections to a unit: rename, move, merge, split, and create.

import { h } from "../core/dom.js";
import { href } from "../core/route.js";
import { field } from "../widgets/dialog.js";
import { menu } from "../widgets/menu.js";
import { decideInDialog } from "./decide.js";
import { stringsField, unitsField } from "./fields.js";

export function corrections(unit) {
  const institution = unit.institutions[0];
  const item = (label, open) => h("button", { onclick: () => open(unit, institution) }, label);
  return menu(
    "Correct",
    // The registry names its own records.
    !unit.ror_id && item("Rename…", rename),
    item("Move…", move),
    item("Merge into another…", merge),
    item("Split off strings…", split),
    item("Create a sub-unit…", create),
    unit.top_level && h("a", { href: href(`organise/${unit.id}`) }, "Organise its units"),
    h("a", { href: href("review", { within: unit.id }) }, "Review its doubtful cases"),
  );
}

export function rename(unit) {
  decideInDialog({
    title: `Rename ${unit.name}`,
    fields: field("Name", { name: "name", value: unit.name }),
    confirm: "Rename",
    request: (values) => ({ action: "rename", unit_id: unit.id, name: values.get("name") }),
  });
}

export function move(unit, institution) {
  const chosen = statedParents(unit);
  const several = h("input", { type: "checkbox", checked: chosen.length > 1 });
  const alone = h("input", { type: "checkbox", name: "alone" });
  decideInDialog({
    title: `Move ${unit.name}`,
    fields: [
      unitsField("Directly beneath", { name: "parent", chosen, several, institution }),
      h("label.note", several, " It is a joint unit, with several parents"),
      h("label.note", alone, " It is an institution of its own, with no parent"),
    ],
    confirm: "Move",
    request(values) {
      if (!alone.checked && !values.has("parent")) throw new Error("Choose its new parent.");
      const parents = alone.checked ? [] : values.getAll("parent");
      return { action: "move", unit_id: unit.id, parent_ids: parents };
    },
  });
}

/** A likely parent must not become certain just by standing in a form. */
function statedParents({ parents }) {
  return parents.filter(({ source }) => source !== "likely");
}

export function merge(unit, institution) {
  decideInDialog({
    title: `Merge ${unit.name}`,
    explanation: "Its strings and sub-units go to the other unit, which keeps its name and place.",
    fields: unitsField("Into", { name: "into", single: true, institution }),
    confirm: "Merge",
    request: (values) => ({ action: "merge", unit_id: unit.id, into_id: values.get("into") }),
  });
}

function split(unit, institution) {
  decideInDialog({
    title: `Split ${unit.name}`,
    explanation: "The strings that you tick become a new unit.",
    fields: [
      stringsField("Strings", { name: "affiliation", unit }),
      field("Name of the new unit", { name: "name" }),
      unitsField("Directly beneath", {
        name: "parent",
        chosen: unit.top_level ? [unit] : statedParents(unit),
        institution: institution ?? unit,
      }),
    ],
    confirm: "Split",
    visit: true,
    request(values) {
      if (!values.has("affiliation")) throw new Error("Tick at least one string.");
      if (!unit.top_level && !values.has("parent")) throw new Error("Choose its parent.");
      return {
        action: "split",
        unit_id: unit.id,
        affiliations: values.getAll("affiliation"),
        name: values.get("name"),
        parent_ids: values.getAll("parent"),
      };
    },
  });
}

export function create(parent, institution) {
  decideInDialog({
    title: "Create a unit",
    explanation: "With no parent, it is an institution. Then move units or place strings in it.",
    fields: [
      field("Name", { name: "name" }),
      unitsField("Directly beneath", {
        name: "parent",
        chosen: parent ? [parent] : [],
        institution,
      }),
    ],
    confirm: "Create",
    visit: true,
    request: (values) => ({
      action: "create",
      name: values.get("name"),
      parent_ids: values.getAll("parent"),
    }),
  });
}
