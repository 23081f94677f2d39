// An institution's first level. A unit dropped on a faculty moves there, and a faculty merges.

import { h } from "../core/dom.js";
import { number } from "../core/format.js";
import { unitHref } from "../core/route.js";
import { rename } from "../curation/units.js";
import { menu } from "../widgets/menu.js";
import { section } from "../widgets/sections.js";
import { draggable, dropTarget } from "./dragging.js";

export function faculties(board, actions) {
  function row(faculty) {
    const dropping = (units) =>
      board.faculties.includes(units[0])
        ? { label: "Merge into this", run: () => actions.merge(units, faculty) }
        : { label: "Move here", run: () => actions.move(units, faculty) };
    const item = (label, action) => h("button", { onclick: () => action([faculty]) }, label);
    const twin = (other) => {
      const attributes = { onclick: () => actions.merge([faculty], other), title: other.reason };
      return h("li", h("button.quiet", attributes, `The same as ${other.name}?`));
    };
    const more = menu(
      "Change",
      item("Rename…", () => rename(faculty)),
      item("Merge into another…", actions.merge),
      item("Move beneath a faculty…", actions.chooseFaculty),
    );
    return h(
      "li",
      { "aria-label": faculty.name, ...draggable(() => [faculty]), ...dropTarget(faculty, dropping) },
      h(
        "div",
        h("a.string", { href: unitHref(faculty.id), draggable: "false" }, faculty.name),
        h("ul.suggestions", faculty.merges.slice(0, 1).map(twin)),
      ),
      more,
      h("span.count", { title: `${number(faculty.likely)} likely` }, number(faculty.publications)),
    );
  }

  const controls = h("button.quiet", { onclick: actions.addFaculty }, "Add a faculty…");
  const list = board.faculties.length
    ? h("ul.faculties", board.faculties.map(row))
    : h("p.note", "No address names a faculty. Add one, or say of a unit that it is in none.");
  return section({ title: "Faculties", controls }, list);
}
