// The ways in which a unit is mentioned.

import { h } from "../core/dom.js";
import { percent, placeName } from "../core/format.js";
import { unitHref } from "../core/route.js";

export function unitLink({ id, name }) {
  return h("a", { href: unitHref(id) }, name);
}

/** Marks a unit whose edge to its parent is only likely. Nothing for any other edge. */
export function likelyTag({ probability, reasons } = {}) {
  const title = probability && `${percent(probability)} likely: ${reasons.join("; ")}`;
  return title ? h("span.tag", { title }, "likely") : null;
}

/** Units from the top down. */
export function unitTrail(units, link = unitLink) {
  return h(
    "ol.path",
    units.map((unit) => h("li", link(unit))),
  );
}

/** What tells a unit from others of its name: the units above it, or else its place. */
export function whereabouts({ parents = [], institutions, ...place }) {
  if (!institutions.length) return placeName(place);
  return [...new Set([...parents, ...institutions].map(({ name }) => name))].join(", ");
}
