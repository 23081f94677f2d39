// The pieces that every page is set from.

import { h, uniqueId } from "../core/dom.js";

export function heading({ above, title, below, actions }) {
  return h(
    "header.heading",
    h("div", above, h("h1", title), below && h("p", below)),
    actions && h("div.actions", actions),
  );
}

export function section({ title, controls }, ...content) {
  const id = uniqueId();
  const header = h("header", h("h2", { id }, title), controls);
  return h("section", { "aria-labelledby": id }, header, content);
}

/** Key figures. Each has a `name`, a `value` and a `note`, and may have `definition` and `href`. */
export function figures(items) {
  const figure = ({ name, value, note, definition, href }) =>
    h(
      "div",
      { title: definition },
      h("dt", name),
      h("dd.value", href ? h("a", { href }, value) : value),
      h("dd.note", note),
    );
  return h("dl.figures", items.filter(Boolean).map(figure));
}
