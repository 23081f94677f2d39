// Takes decisions back. The log says which still stand, as any tab may have undone one.

import { get } from "../core/api.js";
import { changed, holding, isChanging } from "../core/changes.js";
import { h } from "../core/dom.js";
import { counted, number } from "../core/format.js";
import { withCode } from "../core/states.js";
import { notify } from "../widgets/notice.js";
import { decide, decideInDialog } from "./decide.js";

const WHOLE_LOG = 1_000_000;
const SHOWN_DECISIONS = 200;
/** The decisions and batches that this tab has made, oldest first. */
const made = [];

export function remember(answer) {
  made.push(answer);
}

/** The last one that this tab has made and nobody has undone. */
export async function lastStanding(signal) {
  if (!made.length) return null;
  const log = await standing(signal);
  return made.findLast(({ id }) => partsOf(id, log).length > 0);
}

/** Takes back a decision, or a batch. It asks before taking back several. */
export async function undo({ id }) {
  if (isChanging()) return;
  try {
    const parts = partsOf(id, await holding(standing));
    const path = `decisions/${id.startsWith("b") ? "batches/" : ""}${id}/undo`;
    if (parts.length > 1) return confirm(parts, path);
    if (parts.length === 1) return decide({}, path);
    notify(h("span", "That is undone already."));
    changed();
  } catch (error) {
    notify(h("span", withCode(error.message)));
  }
}

async function standing(signal) {
  const { items } = await get("decisions", { limit: WHOLE_LOG }, signal);
  return items.filter(({ action, status }) => action !== "undo" && status !== "undone");
}

function partsOf(id, log) {
  return log.filter((entry) => entry.id === id || entry.batch_id === id);
}

function confirm(parts, path) {
  const lines = parts.slice(0, SHOWN_DECISIONS).map(({ summary }) => h("li", summary));
  const more = parts.length - lines.length;
  decideInDialog({
    title: `Undo ${counted(parts.length, "decision")}?`,
    explanation: "They were made together. To have them back, you would make them again.",
    fields: h("ul.checklist", lines, more > 0 && h("li", `and ${number(more)} more`)),
    confirm: `Undo all ${number(parts.length)}`,
    path,
    request: () => ({}),
  });
}
