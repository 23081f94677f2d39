// The floating and likely units, to be ticked, dragged or decided by key.

import { isChanging } from "../core/changes.js";
import { fill, h, joined } from "../core/dom.js";
import { counted, number, percent } from "../core/format.js";
import { unitHref } from "../core/route.js";
import { decide } from "../curation/decide.js";
import { effect } from "../curation/effect.js";
import { suggestionsFor } from "./actions.js";
import { draggable, dropTarget } from "./dragging.js";

const SHOWN_SUGGESTIONS = 3;
const COMMANDS = [
  { key: "Enter", label: "Accept the best", action: "accept" },
  { key: "M", label: "Move…", action: "chooseFaculty" },
  { key: "G", label: "Merge…", action: "merge" },
  { key: "N", label: "In no faculty", action: "inNoFaculty" },
];

/** `ticks` is the set of ticked ids, which outlasts the list. */
export function looseUnits(units, actions, ticks) {
  const boxes = units.map(({ id, name }, at) =>
    h("input", { type: "checkbox", checked: ticks.has(id), "aria-label": name, ...focusOf(id, at) }),
  );
  const ticked = () => units.filter((_, at) => boxes[at].checked);
  const status = h("span.note");
  const buttons = COMMANDS.map(({ key, label, action }) =>
    h("button", { onclick: () => actions[action](ticked()) }, label, " ", h("kbd", key)),
  );
  let anchor;

  function showSelection() {
    const chosen = ticked();
    ticks.clear();
    for (const { id } of chosen) ticks.add(id);
    fill(status, chosen.length ? `${counted(chosen.length, "unit")} ticked` : "Tick or drag units");
    for (const button of buttons) button.disabled = !chosen.length;
  }

  function tick(at, { shiftKey, target }) {
    const [first, last] = d3.extent([at, shiftKey ? anchor : at]);
    for (const box of boxes.slice(first, last + 1)) box.checked = target.checked;
    anchor = at;
    showSelection();
  }

  function onkeydown(at, event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const next = boxes[at + { ArrowDown: 1, ArrowUp: -1 }[event.key]];
    const command = COMMANDS.find(({ key }) => key.toLowerCase() === event.key.toLowerCase());
    if (next) {
      if (event.shiftKey) boxes[at].checked = next.checked = true;
      next.focus();
      showSelection();
    } else if (command && (event.key !== "Enter" || event.target === boxes[at])) {
      if (!isChanging() && !event.repeat) actions[command.action](ticked().length ? ticked() : [units[at]]);
    } else {
      return;
    }
    event.preventDefault();
  }

  function row(unit, at) {
    boxes[at].addEventListener("click", (event) => tick(at, event));
    const merging = (others) => ({ label: "Merge into this", run: () => actions.merge(others, unit) });
    const attributes = {
      "aria-label": unit.name,
      onkeydown: (event) => onkeydown(at, event),
      ...draggable(() => (boxes[at].checked ? ticked() : [unit])),
      ...dropTarget(unit, merging),
    };
    return h("li", attributes, boxes[at], describe(unit, at));
  }

  showSelection();
  return [
    h("div.actions.selection", status, buttons),
    h("ul.loose", units.map(row)),
    h("p.note", joined(["↑ ↓ go to a unit", "Space ticks it", "Shift ticks a range", "Ctrl+Z undoes"])),
  ];
}

/** The focus stays with its unit. Only if that has left the list does it go to the next. */
function focusOf(id, position) {
  return { "data-focus": id, "data-place": position };
}

function describe(unit, position) {
  const suggestion = ({ verb, name, score, reason, request, ...candidate }) =>
    h(
      "li",
      h("span.score", percent(score)),
      h(
        "button.quiet",
        { onclick: () => decide(request), title: reason, ...focusOf(unit.id, position) },
        `${verb} ${name}`,
      ),
      candidate.linked ? h("span.note", "counted here now") : effect(candidate.effect, candidate),
    );
  const suggestions = suggestionsFor(unit).slice(0, SHOWN_SUGGESTIONS);
  return [
    h(
      "div",
      h("a.string", { href: unitHref(unit.id), draggable: "false" }, unit.name),
      unit.likely_id && [" ", h("span.tag", "likely")],
      h("ul.suggestions", suggestions.map(suggestion)),
    ),
    h("span.count", number(unit.publications)),
  ];
}
