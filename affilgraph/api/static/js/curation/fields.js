// Form fields that hold units or strings. Their values are read with `FormData.getAll(name)`.

import { get, unitPath } from "../core/api.js";
import { fill, h } from "../core/dom.js";
import { counted, number } from "../core/format.js";
import { live } from "../core/live.js";
import { unitPicker } from "../widgets/picker.js";

const MOST_STRINGS = 1000;

/**
 * Any number of units, or with `single` exactly one. The search starts within `institution`.
 * While the checkbox `several` is not ticked, a pick takes the place of the others.
 */
export function unitsField(label, { name, chosen = [], single = false, several, institution }) {
  const units = new Map(chosen.map((unit) => [unit.id, unit]));
  const chips = h("ul.names");
  const limited = h("input", { type: "checkbox", checked: Boolean(institution) });
  const { element, input } = unitPicker({
    label,
    placeholder: "Type a name",
    within: () => (limited.checked ? institution.id : null),
    onPick(unit) {
      if (single || several?.checked === false) units.clear();
      units.set(unit.id, unit);
      update();
    },
  });

  function chip(unit) {
    function onclick() {
      units.delete(unit.id);
      update();
      input.focus();
    }
    return h(
      "li",
      h("input", { type: "hidden", name, value: unit.id }),
      unit.name,
      h("button.quiet", { type: "button", "aria-label": `Remove ${unit.name}`, onclick }, "✕"),
    );
  }

  function update() {
    fill(chips, [...units.values()].map(chip));
    // A name that was typed but not picked must not pass for the decision "none".
    const unfinished = input.value || (single && units.size === 0);
    input.setCustomValidity(unfinished ? "Choose a unit from the list." : "");
  }

  input.addEventListener("input", update);
  update();
  const scope = institution && h("label.note", limited, ` Search only in ${institution.name}`);
  return h("fieldset", h("legend", label), chips, element, scope);
}

/** Some of the strings that are placed in the unit itself. */
export function stringsField(label, { name, unit }) {
  const line = ({ affiliation, publications }) =>
    h(
      "label",
      h("input", { type: "checkbox", name, value: affiliation }),
      h("span", affiliation),
      h("span.note", number(publications)),
    );
  const list = live({
    load: (query, signal) =>
      get(unitPath(unit.id, "strings"), { direct: true, limit: MOST_STRINGS }, signal),
    render: ({ items, total }) => [
      h(
        "div.checklist",
        items.length ? items.map(line) : "No string is placed in the unit itself.",
      ),
      total > items.length && h("p.note", `The most used of ${counted(total, "string")}.`),
    ],
  });

  function oninput({ target }) {
    for (const box of list.querySelectorAll("input:not(:checked)")) {
      box.parentNode.hidden = !box.value.toLowerCase().includes(target.value.toLowerCase());
    }
  }

  const filter = h("input", {
    type: "search",
    placeholder: "Filter",
    "aria-label": "Filter",
    oninput,
  });
  return h("fieldset", h("legend", label), filter, list);
}
