// The change that runs in the background. Any tab that opens this page picks it up.

import { get } from "../core/api.js";
import { changed } from "../core/changes.js";
import { fill, h } from "../core/dom.js";
import { number } from "../core/format.js";
import { withCode } from "../core/states.js";
import { token } from "../core/token.js";
import { send, writingDialog } from "../curation/decide.js";
import { notify } from "../widgets/notice.js";
import { outcomesHref } from "./kinds.js";

const POLL_MILLISECONDS = 700;
const IDLE_POLL_MILLISECONDS = 2500;
/** The job and status of which this tab has last heard, on whichever visit to the page. */
let heard;

/** `following(job)` gives the function that shows a job which has just begun. */
export function jobPanel() {
  // The buttons are never rebuilt, or a click could fall between two showings.
  const cancel = h("button", { onclick: () => act("cancel") }, "Cancel");
  const finish = h("button.primary", { onclick: () => act("finish") });
  const text = h("div.job");
  const card = h("article.card", { hidden: true }, text, h("p", cancel, finish));
  const element = h("div", { role: "status" }, card);
  let timer;
  let shown;
  let onEnd;

  function show(job) {
    const state = `${job?.id} ${job?.status}`;
    const hasEnded = heard && heard !== state && job && job.status !== "running";
    heard = state;
    if (job && shown !== JSON.stringify(job)) fill(text, describe(job));
    shown = JSON.stringify(job);
    card.hidden = !job;
    cancel.hidden = !job?.can_cancel;
    finish.hidden = !["interrupted", "cancelled"].includes(job?.status);
    finish.parentNode.hidden = cancel.hidden && finish.hidden;
    fill(finish, job?.status === "cancelled" ? "Go on after all" : "Finish it");
    pollAfter(job?.status === "running" ? POLL_MILLISECONDS : IDLE_POLL_MILLISECONDS);
    if (!hasEnded) return;
    onEnd(job);
    changed();
  }

  function pollAfter(milliseconds) {
    clearTimeout(timer);
    timer = setTimeout(() => element.isConnected && poll(), milliseconds);
  }

  async function poll() {
    const mine = timer;
    try {
      const { job } = await get("job");
      if (mine === timer) show(job);
    } catch (error) {
      if (error.passing && heard?.endsWith("running")) {
        fill(text, h("p.problem", "The server is not answering. This page will carry on by itself."));
        shown = null;
      }
      pollAfter(IDLE_POLL_MILLISECONDS);
    }
  }

  function act(verb) {
    const submit = async () => following(await send(`job/${verb}`, {}));
    if (!token()) return writingDialog({ title: "This needs the token", submit });
    submit().then((showIt) => showIt(), (error) => notify(h("span", withCode(error.message))));
  }

  const following = (job) => () => {
    heard = `${job.id} running`;
    show(job);
  };
  poll();
  return { element, following, onEnd: (listener) => (onEnd = listener) };
}

function describe({ title, status, stage, done, total, messages, outcome, stored }) {
  const steps = total ? `${number(Math.min(done, total))} of ${number(total)}` : done > 0 && number(done);
  const link = (href, text) => h("a", { href }, text);
  const state = {
    running: () => [
      h("progress", total ? { value: done, max: total } : {}),
      h("p.note", stage, steps && `: ${steps}`, ". You may close this tab, as long as the server runs."),
    ],
    done: () => [
      h("p", "Done. ", outcome),
      stored.map((file) => h("p", link(outcomesHref(file), `See what was found of ${file.id}`), ".")),
      h("p", link("#/organise", "Organise the units"), " or ", link("#/", "see the overview"), "."),
    ],
    failed: () => h("p.problem", withCode(outcome)),
    interrupted: () => h("p.problem", "This was interrupted before it had finished. ", withCode(outcome ?? "")),
    cancelled: () => h("p", "Cancelled. ", outcome),
  };
  const notes = messages.map((message) => h("p.note", withCode(message)));
  return [h("h2", title), state[status](), notes];
}
