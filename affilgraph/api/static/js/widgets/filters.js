// The filters other than the years, and what an answer says that they left out.

import { get } from "../core/api.js";
import { h, joined } from "../core/dom.js";
import { capitalized, baseName, counted, number } from "../core/format.js";
import { following, live } from "../core/live.js";
import { currentRoute, setQuery } from "../core/route.js";
import { addressLimit } from "./limit.js";
import { switcher } from "./tabs.js";

const BASES = { address: "By address only", people: "Also by people" };
const LEFT_OUT = {
  other_type: "of another type",
  unknown_type: "of unknown type",
  too_many_addresses: "with more addresses",
  only_likely: "that only a likely parent brings",
};

export function filterBar() {
  return h(
    "div.filters",
    { role: "group", "aria-label": "Filters" },
    live({ load: (query, signal) => get("overview", {}, signal), render: typeMenu }),
    addressLimit(),
    switcher("basis", BASES, "Basis"),
    following(["likely"], likelyParents),
  );
}

/** What was counted and left out, from an answer's `filters`. */
export function filterNote(filters) {
  if (!filters) return null;
  const { type, max_addresses: most, basis, likely, sources_without_names: nameless } = filters;
  const chosen = [
    type.length > 0 && `only ${type.map(typeName).join(" or ")}`,
    most && `at most ${counted(most, "address", "addresses")}`,
    basis === "people" && "by address and by people",
    !likely && "without likely parents",
  ];
  const lost = Object.entries(filters.left_out).map(
    ([why, count]) => count > 0 && `${number(count)} ${LEFT_OUT[why]}`,
  );
  return h(
    "p.note.filtered",
    ["Counted: ", joined(chosen, "; "), ". "],
    lost.some(Boolean) && ["Left out: ", joined(lost, ", "), ". "],
    nameless.length > 0 &&
      `No authors’ names are stored for ${nameless.map(baseName).join(", ")}. ` +
        "If a file has them, ingest it again to add them.",
  );
}

function typeName(type) {
  return type.replaceAll("_", " ");
}

function chosenTypes() {
  return currentRoute().query.type?.split(",") ?? [];
}

/** It stays open while boxes are ticked, so it follows the address in place. */
function typeMenu({ by_type: present }) {
  const types = [...new Set([...Object.keys(present), ...chosenTypes()])];
  const boxes = types.map((value) => h("input", { type: "checkbox", value }));
  const caption = following(["type"], () => {
    const chosen = chosenTypes();
    for (const box of boxes) box.checked = chosen.includes(box.value);
    return capitalized(chosen.map(typeName).join(", ")) || "All types";
  });
  const onchange = () => {
    const ticked = boxes.filter(({ checked }) => checked).map(({ value }) => value);
    setQuery({ type: ticked.join(","), page: null });
  };
  const line = (box) => h("label", box, " ", capitalized(typeName(box.value)));
  const list = h("div.items", { onchange }, boxes.map(line));
  const menu = h("details.menu", { onkeydown, onfocusout }, h("summary.button", caption), list);

  function onkeydown({ key }) {
    if (key === "Escape") menu.open = false;
  }

  function onfocusout({ relatedTarget }) {
    if (!menu.contains(relatedTarget) && !list.matches(":hover")) menu.open = false;
  }

  return menu;
}

function likelyParents({ likely }) {
  const onchange = ({ target }) => setQuery({ likely: target.checked ? null : false, page: null });
  const attributes = { type: "checkbox", checked: likely !== "false", "data-focus": "likely" };
  return h("label", h("input", { ...attributes, onchange }), " Count likely parents");
}
