// The kinds of file, and what their rows are called.

import { href } from "../core/route.js";

export const KINDS = {
  publications: { label: "Publications", row: "record" },
  chart: { label: "Org chart", row: "unit" },
  staff: { label: "Staff list", row: "row" },
};

/** The page that says what became of each row of a chart or a staff list. */
export function outcomesHref({ kind, id }) {
  return href(`file/${kind}`, { id });
}
