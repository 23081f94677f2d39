// What a decision would do to the counts, shown before it is made.

import { h, joined } from "../core/dom.js";
import { number } from "../core/format.js";

/** The unit `named` stands just before it, so its name is not repeated. */
export function effect(shifts, named) {
  const shift = ({ id, name, by }) =>
    h(
      by > 0 ? "span.gain" : "span.loss",
      `${by > 0 ? "+" : "−"}${number(Math.abs(by))}`,
      id !== named?.id && ` for ${name}`,
    );
  return h("span.note", shifts.length ? joined(shifts.map(shift), ", ") : "no figure changes");
}
