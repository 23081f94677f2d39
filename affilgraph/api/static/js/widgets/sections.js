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
  return h(
    "section",
    { "aria-labelledby": id },
    h("header", h("h2", { id }, title), controls),
    content,
  );
}

/** Key figures. Each has a `name`, a `value` and a `note`, and may lead to `href`. */
export function figures(items) {
  const figure = ({ name, value, note, href }) =>
    h(
      "div",
      h("dt", name),
      h("dd.value", href ? h("a", { href }, value) : value),
      h("dd.note", note),
    );
  return h("dl.figures", items.filter(Boolean).map(figure));
}
