// A button that opens a short list of links or actions.

import { h } from "../core/dom.js";

export function menu(label, ...items) {
  const summary = h("summary.button", { "data-focus": label }, label);
  const list = h("div.items", items);
  const element = h("details.menu", { onkeydown, onfocusout }, summary, list);

  // Before the item acts, so that a dialog it opens gives the focus back to the button.
  list.addEventListener("click", dismiss, { capture: true });

  function dismiss() {
    element.open = false;
    summary.focus();
  }

  function onkeydown(event) {
    if (event.key === "Escape") dismiss();
  }

  function onfocusout({ relatedTarget }) {
    if (!element.contains(relatedTarget) && !list.matches(":hover")) element.open = false;
  }

  return element;
}
