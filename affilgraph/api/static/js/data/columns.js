// Lets the user say which column of a table is which.

import { h } from "../core/dom.js";

const IGNORE = "ignore";
const SHEET = "Sheet name";

/** `choose(columns)` gets every column as FIELD=HEADER, as the API takes them. */
export function columnChoices({ columns, fields, problem, kind }, said, choose) {
  if (!columns.length) return null;
  const hasNoHeader = said.column?.some((choice) => /=\d+$/.test(choice)) ?? false;
  const selects = columns.map((column) => select(column, fields));
  const headless = h("input", { type: "checkbox", checked: hasNoHeader, "data-focus": "headless" });

  function onchange({ target }) {
    if (target === headless && !headless.checked) return choose(null);
    const named = ({ header, number }) => (headless.checked && header !== SHEET ? number : header);
    choose(columns.map((column, at) => `${selects[at].value}=${named(column)}`));
  }

  const line = ({ header, samples }, at) =>
    h("label", h("strong", header), selects[at], h("span.note", samples.join(" · ")));
  return h(
    "details",
    { open: Boolean(problem || said.column), onchange },
    h("summary", "Which column is which"),
    h("div.columns-chosen", columns.map(line)),
    kind !== "publications" && h("label.note", headless, " The table has no header row"),
  );
}

function select({ header, field }, fields) {
  const option = ([value, title]) => h("option", { value, selected: value === field }, title);
  const options = Object.entries({ [IGNORE]: "Not read", ...fields }).map(option);
  return h(
    "select",
    { "aria-label": `Column ${header}`, "data-focus": `column ${header}` },
    options,
  );
}
