// A button that opens a short list of links or actions.

import { h } from "../core/dom.js";

export function menu(label, ...items) {
  const summary = h("summary.button", label);
  const list = h("div.items", { onclick: close }, items);
  const element = h("details.menu", { onkeydown, onfocusout }, summary, list);

  function close() {
    element.open = false;
  }

  function onkeydown(event) {
    if (event.key !== "Escape") return;
    close();
    summary.focus();
  }

  function onfocusout({ relatedTarget }) {
    if (!element.contains(relatedTarget) && !list.matches(":hover")) close();
  }

  return element;
}
