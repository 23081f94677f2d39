// The files that the graph holds, as a table.

import { h, joined } from "../core/dom.js";
import { baseName, capitalized, counted, moment } from "../core/format.js";
import { table } from "../widgets/table.js";
import { KINDS, outcomesHref } from "./kinds.js";

const DATABASES = {
  wos: "Web of Science",
  pubmed: "PubMed",
  openalex: "OpenAlex",
  table: "your own table",
  other: "",
};
const SHOWN_INSTITUTIONS = 2;

/** `action(file)` gives a last column. */
export function heldTable(files, action) {
  const holds = ({ records, kind }) => counted(records, KINDS[kind].row);
  const columns = [
    { title: "File", cell: name },
    { title: "Kind", cell: kindAndOrigin },
    { title: "Added", style: "number", cell: ({ added }) => (added ? moment(added) : "–") },
    { title: "Holds", style: "number", cell: holds },
    action && { style: "number", cell: action },
  ];
  return table(columns, files);
}

function name(file) {
  if (file.kind === "publications") return baseName(file.name);
  return h("a", { href: outcomesHref(file) }, file.name);
}

function kindAndOrigin({ kind, database, institutions }) {
  const isOfMany = institutions.length > SHOWN_INSTITUTIONS;
  const whose = isOfMany ? counted(institutions.length, "institution") : institutions.join("; ");
  const origin = whose || (DATABASES[database] ?? capitalized(database));
  return joined([KINDS[kind].label, origin && h("span.note", origin)], " ");
}
