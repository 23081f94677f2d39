// What the user can say of a row of a chart or a staff list that was not matched.

import { changed } from "../core/changes.js";
import { h } from "../core/dom.js";
import { counted } from "../core/format.js";
import { href } from "../core/route.js";
import { decideInDialog, send, writingDialog } from "../curation/decide.js";
import { unitsField } from "../curation/fields.js";
import { merge, move } from "../curation/units.js";
import { field } from "../widgets/dialog.js";
import { notify } from "../widgets/notice.js";

/** Gives the buttons and links for a row. */
export function settling(file, row) {
  const actions = (file.kind === "chart" ? chartActions : staffActions)(file, row);
  const control = ([label, action]) =>
    typeof action === "string"
      ? h("a", { href: action }, label)
      : h("button.quiet", { type: "button", onclick: action }, label);
  return actions.filter(Boolean).map((action) => h("p", control(action)));
}

function chartActions(_file, row) {
  const unit = { id: row.unit_id, name: row.unit_name, parents: [] };
  const institution = institutionOf(row);
  const unplaced = href("review", { within: institution.id, kind: "unplaced" });
  const byOutcome = {
    "not found": [["Find it under another name…", () => findOtherName(unit, institution)]],
    ambiguous: [
      ["Merge with its namesake…", () => merge(unit, institution)],
      ["Place the unclear strings", unplaced],
    ],
    "not in chart": [
      ["It is in the chart as…", () => merge(unit, institution)],
      ["Move…", () => move(unit, institution)],
    ],
  };
  return (unit.id && byOutcome[row.outcome]) || [];
}

function staffActions(file, row) {
  const lacksUnit = ["unit not found", "unit ambiguous"].includes(row.outcome);
  const lacksAuthor = ["not found", "ambiguous"].includes(row.outcome);
  return [
    (lacksUnit || row.is_unit_chosen) && ["Choose the unit…", () => chooseUnit(file, row)],
    row.is_unit_chosen && ["Forget the chosen unit…", () => forgetUnit(file, row)],
    (lacksAuthor || row.authors.length > 0) && [
      "Choose the author…",
      () => chooseAuthors(file, row),
    ],
  ];
}

function institutionOf(row) {
  return { id: row.institution_id, name: "this institution" };
}

function findOtherName(unit, institution) {
  decideInDialog({
    title: `Find ${unit.name}`,
    explanation: "The unit that you choose is merged into it, with its strings and sub-units.",
    fields: unitsField("Authors call it", { name: "other", single: true, institution }),
    confirm: "Merge",
    request: (values) => ({ action: "merge", unit_id: values.get("other"), into_id: unit.id }),
  });
}

function chooseUnit(file, row) {
  settleInDialog(file, row, {
    title: `Which unit is “${row.unit}”?`,
    explanation: "This holds for everyone whom the list has there, and for its later versions.",
    fields: unitsField("Unit", { name: "unit", single: true, institution: institutionOf(row) }),
    answer: (values) => ({ unit_id: values.get("unit") }),
  });
}

function forgetUnit(file, row) {
  settleInDialog(file, row, {
    title: `Forget that “${row.unit}” is ${row.unit_name}?`,
    answer: () => ({}),
  });
}

function chooseAuthors(file, row) {
  const counts = new Map(row.candidates.map(({ name, publications }) => [name, publications]));
  const line = (name) =>
    h(
      "label",
      h("input", {
        type: "checkbox",
        name: "author",
        value: name,
        checked: row.authors.includes(name),
      }),
      h("span", name),
      h("span.note", counts.has(name) && counted(counts.get(name), "publication")),
    );
  const names = [...new Set([...row.authors, ...counts.keys()])];
  settleInDialog(file, row, {
    title: `Which author is ${row.name}?`,
    explanation: `Every publication of the institution under a ticked name counts for ${row.unit_name}.`,
    fields: [
      h("div.checklist", names.length ? names.map(line) : "No author has that family name."),
      field("Another name, exactly as the publications have it", {
        name: "author",
        required: false,
      }),
    ],
    answer: (values) => ({
      name: row.name,
      authors: values
        .getAll("author")
        .map((name) => name.trim())
        .filter(Boolean),
    }),
  });
}

function settleInDialog({ id }, { unit }, { answer, ...dialog }) {
  writingDialog({
    ...dialog,
    confirm: "Save",
    async submit(values) {
      await send("files/settle", { id, unit, ...answer(values) });
      return () => {
        notify(h("span", "Saved. It counts wherever you count by people."));
        changed();
      };
    },
  });
}
