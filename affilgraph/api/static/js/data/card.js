// One dropped file: how it is read, what adding it would do, and what the user can say of it.

import { h, joined, uniqueId } from "../core/dom.js";
import { baseName, counted, number, yearSpan } from "../core/format.js";
import { withCode } from "../core/states.js";
import { columnChoices } from "./columns.js";
import { KINDS } from "./kinds.js";

const SHOWN_NAMES = 8;
const SHOWN_INSTITUTIONS = 5;

/** `say(changes)` reads the file again with what the user says of it. */
export function fileCard({ file, said, preview, problem }, { say, leaveOut }) {
  const header = h(
    "header",
    h("h3", file.name),
    h("button.quiet", { type: "button", onclick: leaveOut }, "Leave out"),
  );
  const fault = problem ?? preview?.problem;
  return [
    header,
    !preview && !problem && h("p.note", "Reading…"),
    fault && h("p.problem", { role: "alert" }, withCode(fault)),
    preview && [
      h("div.said", kindChoice(preview, say), institutionField(preview, said, say)),
      !fault && contents(preview),
      preview.warnings.map((warning) => h("p.caution", withCode(warning))),
      preview.copy_of && h("p.caution", copyNote(preview.copy_of)),
      preview.revises && revision(preview, say),
      skippedRows(preview.skipped),
      columnChoices(preview, said, (column) => say({ column })),
    ],
  ];
}

export function skippedRows(skipped) {
  if (!skipped.length) return null;
  const lines = skipped.map((line) => h("li", line));
  return h(
    "details.caution",
    { open: skipped.length <= SHOWN_NAMES },
    h("summary", `Left out: ${counted(skipped.length, "row or cell", "rows or cells")}`),
    h("ul.checklist", lines),
  );
}

function copyNote(original) {
  return `The graph holds the same already, as ${baseName(original)}. Nothing is counted twice.`;
}

function kindChoice({ kind }, say) {
  const option = ([value, { label }]) => h("option", { value, selected: value === kind }, label);
  const onchange = ({ target }) => say({ kind: target.value, column: null, institution: null });
  const options = Object.entries(KINDS).map(option);
  return h("label", "It holds", h("select", { onchange, "data-focus": "kind" }, options));
}

function institutionField({ kind, needs_institution: isNeeded }, { institution }, say) {
  if (kind === "publications") return null;
  const input = h("input", {
    value: institution,
    placeholder: isNeeded ? "Its name or ROR id, then Enter" : "If the file does not name it",
    "aria-invalid": isNeeded && "true",
    "data-focus": "institution",
    onchange: () => say({ institution: input.value.trim() }),
  });
  return h("label", "Institution", input);
}

function contents(preview) {
  const { format, records, kind, with_affiliations: addressed, first_year: first } = preview;
  const { institutions, samples, tree } = preview;
  const facts = [
    format,
    counted(records, KINDS[kind].row),
    addressed !== null && `${number(addressed)} with addresses`,
    first && yearSpan(first, preview.last_year),
    listed(institutions, SHOWN_INSTITUTIONS),
  ];
  const sampled = samples.map((sample) => h("li", sample));
  return [
    h("p", joined(facts)),
    kind !== "chart" && h("ul.note", sampled),
    tree.length > 0 && h("ul.outline", { "aria-label": "Units", tabindex: 0 }, tree.map(treeLine)),
    kind === "chart" && records > tree.length && h("p.note", `The first ${number(tree.length)}.`),
  ];
}

function treeLine({ name, depth, note }) {
  return h("li", { style: { "--level": depth } }, name, note && [" ", h("span.note", note)]);
}

function revision({ revises: { id, is_alike: isAlike, added, dropped }, replaces }, say) {
  const name = uniqueId();
  const choice = (replace, label) => {
    const state = { checked: replace === Boolean(replaces), "data-focus": `replace ${replace}` };
    const onchange = () => say({ replace });
    return h("label", h("input", { type: "radio", name, onchange, ...state }), ` ${label}`);
  };
  const difference = (verb, names) =>
    names.length > 0 &&
    h("p.note", `${verb} ${number(names.length)}: `, listed(names, SHOWN_NAMES));
  return h(
    "div.caution.revision",
    { role: "radiogroup", "aria-label": "Earlier version" },
    h("p", isAlike ? `This looks like a new version of ${id}.` : `The graph has another ${id}.`),
    difference("It adds", added),
    difference("It lacks", dropped),
    choice(true, `Replace ${id}`),
    choice(false, "Keep both"),
  );
}

function listed(names, most) {
  const more = names.length > most ? ` and ${number(names.length - most)} more` : "";
  return names.slice(0, most).join("; ") + more;
}
