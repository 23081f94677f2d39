// The review queue, with the cases first that could change most. Or one string, on request.

import { get, largestInstitution, unitPath } from "../core/api.js";
import { h } from "../core/dom.js";
import { live } from "../core/live.js";
import { setQuery } from "../core/route.js";
import { empty } from "../core/states.js";
import { reviewCase } from "../curation/case.js";
import { pager, paging } from "../widgets/pager.js";
import { unitPicker } from "../widgets/picker.js";
import { heading } from "../widgets/sections.js";
import { countedTabs } from "../widgets/tabs.js";
import { unitLink } from "../widgets/units.js";

const KINDS = {
  link: "Doubtful links",
  duplicate: "Likely duplicates",
  unplaced: "Unplaced strings",
  likely: "Likely parents",
};

export function reviewPage() {
  const queue = live({
    watch: ["kind", "within", "threshold", "page"],
    load({ kind, within, threshold, ...query }, signal) {
      return Promise.all([
        get("review", { kind, within, threshold, grouped: true, ...paging(query) }, signal),
        within && get(unitPath(within), {}, signal),
        !within && largestInstitution(signal),
      ]);
    },
    render: ([{ items, total, counts, threshold }, unit, largest], query) => [
      h("div.toolbar", countedTabs("kind", KINDS, counts), filters(unit, largest, threshold)),
      items.length
        ? items.map((item, position) => reviewCase(item, position))
        : empty("Nothing to review here", "A higher threshold brings up more links."),
      pager(query, total),
    ],
  });
  const below =
    "Cases come in the order of the publications that could move, times the doubt. " +
    "A decision outranks the algorithms, lasts through every later ingest, and can be undone.";
  return [heading({ title: "Review", below }), queue];
}

export function stringPage() {
  const one = live({
    watch: ["q"],
    load: ({ q }, signal) => get("review/string", { affiliation: q }, signal),
    render: (item) => reviewCase(item, 0, { inDoubt: false }),
  });
  return [heading({ title: "Correct a string" }), one];
}

function filters(unit, largest, threshold) {
  const limitTo = (within) => setQuery({ within, page: null });
  const scope = unit
    ? h(
        "span",
        "In ",
        unitLink(unit),
        " · ",
        h("button.quiet", { onclick: () => limitTo(null) }, "Show all"),
      )
    : [
        largest && h("button", { onclick: () => limitTo(largest.id) }, `Only ${largest.name}`),
        unitPicker({ label: "Only in one institution", onPick: ({ id }) => limitTo(id) }).element,
      ];
  const input = h("input", {
    type: "number",
    min: 0,
    max: 100,
    step: 1,
    value: Math.round(threshold * 100),
    "data-focus": "threshold",
    onchange: () =>
      input.reportValidity() && setQuery({ threshold: input.value / 100, page: null }),
  });
  return h("div.filters", scope, h("label", "Review links below ", input, " %"));
}
