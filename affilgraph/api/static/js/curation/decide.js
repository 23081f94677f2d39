// Sends a curator's decision, says what came of it, and offers to undo it.

import { post } from "../core/api.js";
import { h } from "../core/dom.js";
import { refresh } from "../core/live.js";
import { unitHref } from "../core/route.js";
import { tokenField, withCode } from "../core/states.js";
import { forgetToken, keepToken, token } from "../core/token.js";
import { field, formDialog } from "../widgets/dialog.js";
import { notify } from "../widgets/notice.js";

const CURATOR = "affilgraph.curator";
const STILL_SENDING = "The last decision is still being applied. Make this one again in a moment.";
const SHOWN_PROBLEMS = 3;
/** The decisions and batches that this tab has made and not undone, oldest first. */
let made = [];
let sending = false;

/** With one click, once the curator's name and the token are known. A list is one batch. */
export async function decide(request, path = "decisions") {
  if (sending) return notify(h("span", STILL_SENDING), { lasting: true });
  const ask = () => decideInDialog({ title: "Who is deciding?", request: () => request, path });
  const who = localStorage.getItem(CURATOR);
  if (!who || !token()) return ask();

  sending = true;
  notify(h("span", "Applying…"), { lasting: true });
  try {
    announce(await sendSigned(path, request, { who }));
  } catch (error) {
    notify(h("span", withCode(error.message)));
    if (error.code === "unauthorized") ask();
  } finally {
    sending = false;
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

/** Takes back a decision, or a batch. */
export function undo({ id }) {
  return decide({}, undoPath(id));
}

export function lastDecision() {
  return made.at(-1);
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
  made = isUndo(answer) ? made.filter(({ id }) => undoPath(id) !== path) : [...made, answer];
  return answer;
}

function undoPath(id) {
  return `decisions/${id.startsWith("b") ? "batches/" : ""}${id}/undo`;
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
  refresh();
}
