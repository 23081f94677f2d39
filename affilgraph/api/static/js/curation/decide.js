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
let sending = false;

/** With one click, once the curator's name and the token are known. */
export async function decide(request, path = "decisions") {
  if (sending) return;
  const ask = () => decideInDialog({ title: "Who is deciding?", request: () => request, path });
  const who = localStorage.getItem(CURATOR);
  if (!who || !token()) return ask();

  sending = true;
  notify(h("span", "Applying…"), { lasting: true });
  try {
    announce(await send(path, { ...request, who }));
  } catch (error) {
    notify(h("span", withCode(error.message)));
    if (error.code === "unauthorized") ask();
  } finally {
    sending = false;
  }
}

/** `request(values)` makes the decision from the fields. `visit` goes to the unit that results. */
export function decideInDialog({ request, path = "decisions", visit, fields, ...texts }) {
  const signature = h(
    "div.signature",
    field("Your name, for the log", { name: "who", value: localStorage.getItem(CURATOR) }),
    field("Note", { name: "note", required: false }),
  );
  writingDialog({
    ...texts,
    fields: [fields, signature],
    async submit(values) {
      const who = values.get("who");
      localStorage.setItem(CURATOR, who);
      const decision = await send(path, {
        ...request(values),
        who,
        note: values.get("note") || null,
      });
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

export function undo({ id }) {
  return decide({}, `decisions/${id}/undo`);
}

export async function send(path, body) {
  try {
    return await post(path, body);
  } catch (error) {
    if (error.code === "unauthorized") forgetToken();
    throw error;
  }
}

function announce(decision) {
  const undoable = decision.action !== "undo";
  notify([
    h("span", decision.summary),
    undoable && h("button.quiet", { onclick: () => undo(decision) }, "Undo"),
  ]);
  refresh();
}
