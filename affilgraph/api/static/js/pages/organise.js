// One institution's faculties, beside the units that have yet to find theirs.

import { get, largestInstitution, unitPath } from "../core/api.js";
import { h } from "../core/dom.js";
import { counted, number, percent } from "../core/format.js";
import { live } from "../core/live.js";
import { href, unitHref } from "../core/route.js";
import { empty } from "../core/states.js";
import { lastStanding, undo } from "../curation/undo.js";
import { acceptAll, actionsOn } from "../organise/actions.js";
import { faculties } from "../organise/faculties.js";
import { looseUnits } from "../organise/loose.js";
import { pager, paging } from "../widgets/pager.js";
import { unitPicker } from "../widgets/picker.js";
import { heading, section } from "../widgets/sections.js";

export function organisePage(id) {
  if (!id) return withoutInstitution();
  const ticks = new Set();
  const page = live({
    watch: ["page"],
    load: (query, signal) =>
      Promise.all([get(unitPath(id, "organise"), paging(query), signal), lastStanding(signal)]),
    render([board, last], query) {
      const actions = actionsOn(board);
      const loose = section(
        { title: "Floating and likely units", controls: h("span.note", number(board.total)) },
        board.items.length ? looseUnits(board.items, actions, ticks) : empty("No more units to place"),
        pager(query, board.total),
      );
      return [title(board, last), coverage(board), h("div.board", faculties(board, actions), loose)];
    },
  });
  undoByKey(page);
  return page;
}

function withoutInstitution() {
  return live({
    load: (query, signal) => largestInstitution(signal),
    render(largest) {
      if (largest) return location.replace(href(`organise/${largest.id}`));
      return empty("Nothing is loaded yet", h("a", { href: "#/data" }, "Add your publications"));
    },
  });
}

function title({ institution }, last) {
  const { element: others } = unitPicker({
    label: "Another institution",
    onPick: ({ id, top_level: isInstitution, institutions: [above] }) =>
      (location.hash = href(`organise/${isInstitution || !above ? id : above.id}`)),
  });
  const undoing = { onclick: () => undo(last), disabled: !last, title: last?.summary };
  return heading({
    title: institution.name,
    below: [
      "Put each unit in its faculty, then ",
      h("a", { href: href("review", { within: institution.id }) }, "review the doubtful cases"),
      ". Every step can be undone.",
    ],
    actions: [
      others,
      h("button", { onclick: () => acceptAll(institution), "data-focus": "all" }, "Accept all…"),
      h("button", { ...undoing, "data-focus": "undo" }, "Undo"),
      h("a.button.primary", { href: unitHref(institution.id) }, "Figures and report"),
    ],
  });
}

function coverage({ publications, placed, in_faculties: reached, surely_in_faculties: sure }) {
  const notes = [
    reached > sure && `${number(reached - sure)} of those only through a likely unit. `,
    publications > placed && `${number(publications - placed)} reach no unit at all.`,
  ];
  const part = (name, count) => h(`span.${name}`, { style: { "--share": count / publications } });
  return h(
    "div.coverage",
    { role: "group", "aria-label": "Coverage" },
    h(
      "p",
      h("strong", percent(reached / publications)),
      ` in a faculty: ${number(reached)} of ${counted(publications, "publication")}. `,
      h("span.note", notes),
    ),
    h("div.meter", { "aria-hidden": "true" }, part("sure", sure), part("likely", reached - sure)),
  );
}

/** Wherever the focus is, as it may have been on a unit that has just left the list. */
function undoByKey(page) {
  function onkeydown({ key, ctrlKey, metaKey, repeat, target }) {
    if (!page.isConnected) return removeEventListener("keydown", onkeydown);
    const isTyping = target.closest("dialog, [type=search]");
    if (key !== "z" || !(ctrlKey || metaKey) || repeat || isTyping) return;
    page.querySelector("[data-focus=undo]")?.click();
  }
  addEventListener("keydown", onkeydown);
}
