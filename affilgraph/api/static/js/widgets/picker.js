// Finds a unit as one types: a combobox over the API's search.

import { get } from "../core/api.js";
import { fill, h, uniqueId } from "../core/dom.js";
import { number } from "../core/format.js";
import { withCode } from "../core/states.js";
import { whereabouts } from "./units.js";

const PAUSE_MILLISECONDS = 120;
const LIMIT = 10;

/** `within()` may give an id, to search only the units beneath it. */
export function unitPicker({ label, placeholder = label, within = () => null, onPick }) {
  const list = h("div.items", { id: uniqueId(), role: "listbox", hidden: true });
  const input = h("input", {
    type: "search",
    role: "combobox",
    placeholder,
    autocomplete: "off",
    spellcheck: "false",
    "aria-label": label,
    "aria-controls": list.id,
    "aria-expanded": "false",
    oninput: () => (searching = search()),
    onblur: close,
    onkeydown,
  });
  // A click in the list must not blur the input first, which would close the list under it.
  list.addEventListener("mousedown", (event) => event.preventDefault());
  let units = [];
  let active = 0;
  let controller;
  let searching;

  async function search() {
    const q = input.value.trim();
    if (!q) return close();
    controller?.abort();
    const { signal } = (controller = new AbortController());
    await new Promise((resolve) => setTimeout(resolve, PAUSE_MILLISECONDS));
    try {
      const { items } = await get("units", { q, within: within(), limit: LIMIT }, signal);
      open(items, `Nothing is called “${q}”.`);
    } catch (error) {
      if (!signal.aborted) open([], withCode(error.message));
    }
  }

  function open(found, otherwise) {
    units = found;
    fill(list, units.length ? units.map(option) : h("p.note", { role: "status" }, otherwise));
    list.hidden = false;
    input.ariaExpanded = "true";
    if (units.length) activate(0);
  }

  function close() {
    controller?.abort();
    units = [];
    list.hidden = true;
    input.ariaExpanded = "false";
    input.removeAttribute("aria-activedescendant");
  }

  function option(unit) {
    return h(
      "div",
      { id: uniqueId(), role: "option", onclick: () => pick(unit) },
      h("span", unit.name),
      h("span.note", number(unit.publications)),
      h("span.note", whereabouts(unit)),
    );
  }

  function activate(index) {
    active = (index + units.length) % units.length;
    [...list.children].forEach((each, at) => (each.ariaSelected = String(at === active)));
    list.children[active].scrollIntoView({ block: "nearest" });
    input.setAttribute("aria-activedescendant", list.children[active].id);
  }

  function pick(unit) {
    close();
    input.value = "";
    onPick(unit);
  }

  async function onkeydown(event) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && units.length) {
      event.preventDefault();
      activate(active + step);
    } else if (event.key === "Escape" && !list.hidden) {
      event.preventDefault();
      close();
    } else if (event.key === "Enter") {
      event.preventDefault();
      await searching; // A quick typist means the answer to all that they typed.
      if (units.length) pick(units[active]);
    }
  }

  return { element: h("div.picker", input, list), input };
}
