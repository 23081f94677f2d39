// A string with its parts marked and labelled.

import { h } from "../core/dom.js";

const LEVELS = [
  ["university", "academy", "hospital", "company", "agency", "association"],
  ["campus", "college", "faculty", "school"],
  ["department", "clinic", "institute", "centre", "collection"],
  ["division", "section", "programme", "lab", "unit", "group", "chair"],
];

export function highlighted(text, parts) {
  // Spans count code points, which JavaScript's own indices do not.
  const characters = [...text];
  const slice = (start, end) => characters.slice(start, end).join("");
  const pieces = [];
  let done = 0;
  for (const { start, end, label } of parts.toSorted((a, b) => a.start - b.start)) {
    if (start < done) continue; // Two addresses of one string may share a part.
    pieces.push(slice(done, start), mark(slice(start, end), label));
    done = end;
  }
  return h("p.parsed", pieces, slice(done));
}

function mark(text, label) {
  const level = LEVELS.findIndex((labels) => labels.includes(label));
  if (level < 0) return h("mark", { "data-label": "name" }, text);
  return h("mark", { "data-label": label, style: { "--hue": `var(--hue-${level})` } }, text);
}
