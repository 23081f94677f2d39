// Sends a curator's decision, says what came of it, and offers to undo it.

import { post } from "../core/api.js";
import { changed, holding, isChanging } from "../core/changes.js";
import { h } from "../core/dom.js";
import { unitHref } from "../core/route.js";
import { tokenField, withCode } from "../core/states.js";
import { forgetToken, keepToken, token } from "../core/token.js";
import { field, formDialog } from "../widgets/dialog.js";
import { notify } from "../widgets/notice.js";
import { remember, undo } from "./undo.js";

const CURATOR = "affilgraph.curator";
const SHOWN_PROBLEMS = 3;

/** With one click, once the curator's name and the token are known. A list is one batch. */
export async function decide(request, path = "decisions") {
  if (isChanging()) return;
  const ask = () => decideInDialog({ title: "Who is deciding?", request: () => request, path });
  const who = localStorage.getItem(CURATOR);
  if (!who || !token()) return ask();

  notify(h("span", "Applying…"), { lasting: true });
  try {
    await holding(async () => announce(await sendSigned(path, request, { who })));
  } catch (error) {
    notify(h("span", withCode(error.message)));
    if (error.code === "unauthorized") ask();
    // The page may show a unit that another tab or a colleague has changed.
    if (["conflict", "not_found"].includes(error.code)) changed();
  }
}

/** `request(values)` makes the decision from the fields. `visit` goes to the unit that results. */
export function decideInDialog({ request, path = "decisions", visit, fields, ...texts }) {
  const signing = h(
    "div.signature",
    field("Your name, for the log", { name: "who", value: localStorage.getItem(CURATOR) }),
    field("Note", { name: "note", required: false }),
  );
  writingDialog({
    ...texts,
    fields: [fields, signing],
    async submit(values) {
      const who = values.get("who");
      localStorage.setItem(CURATOR, who);
      const signature = { who, note: values.get("note") || null };
      const decision = await sendSigned(path, request(values), signature);
      return () => {
        if (visit && decision.unit_id) location.hash = unitHref(decision.unit_id);
        announce(decision);
      };
    },
  });
}

/** A `formDialog` that also asks for the token, whenever none is known. */
export function writingDialog({ fields, submit, ...texts }) {
  if (document.querySelector("dialog[open]")) return;
  const label = tokenField();
  const askIfUnknown = () => (label.hidden = label.control.disabled = Boolean(token()));
  askIfUnknown();
  formDialog({
    ...texts,
    fields: [fields, label],
    submit(values) {
      if (values.has("token")) keepToken(values.get("token"));
      return submit(values).finally(askIfUnknown);
    },
  });
}

export async function send(path, body) {
  try {
    return await post(path, body);
  } catch (error) {
    if (error.code === "unauthorized") forgetToken();
    throw error;
  }
}

async function sendSigned(path, request, signature) {
  const answer = await (Array.isArray(request)
    ? send(`${path}/batches`, { decisions: request.map((each) => ({ ...each, ...signature })) })
    : send(path, { ...request, ...signature }));
  if (!isUndo(answer)) remember(answer);
  return answer;
}

function isUndo(answer) {
  return entriesOf(answer)[0].action === "undo";
}

function entriesOf(answer) {
  return answer.decisions ?? [answer];
}

function announce(answer) {
  const lapsed = entriesOf(answer).filter(({ status }) => status === "lapsed");
  const problem = ({ summary, reason }) => h("p.problem", `Not in effect: ${summary} ${reason}`);
  notify([
    h("div", answer.summary, lapsed.slice(0, SHOWN_PROBLEMS).map(problem)),
    !isUndo(answer) && h("button.quiet", { onclick: () => undo(answer) }, "Undo"),
  ]);
  return changed();
}
