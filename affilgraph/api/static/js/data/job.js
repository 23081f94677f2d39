// The change that runs in the background. Any tab that opens this page picks it up.

import { get } from "../core/api.js";
import { fill, h } from "../core/dom.js";
import { number } from "../core/format.js";
import { refresh } from "../core/live.js";
import { withCode } from "../core/states.js";

const POLL_MILLISECONDS = 700;

/** `following(job)` gives the function that shows a job which has just begun. */
export function jobPanel() {
  const element = h("div", { role: "status" });
  let isRunning = false;

  function show(job) {
    const hasEnded = isRunning && job?.status !== "running";
    isRunning = job?.status === "running";
    fill(element, job && describe(job));
    if (isRunning) setTimeout(() => element.isConnected && poll(), POLL_MILLISECONDS);
    if (hasEnded) refresh();
  }

  async function poll() {
    try {
      show((await get("job")).job);
    } catch (error) {
      if (error.passing) setTimeout(() => element.isConnected && poll(), POLL_MILLISECONDS);
    }
  }

  poll();
  return { element, following: (job) => () => show(job) };
}

function describe({ title, status, stage, done, total, messages, outcome }) {
  const steps = total ? `${number(Math.min(done, total))} of ${number(total)}` : done > 0 && number(done);
  const link = (href, text) => h("a", { href }, text);
  const state = {
    running: () => [
      h("progress", total ? { value: done, max: total } : {}),
      h("p.note", stage, steps && `: ${steps}`, ". You may close this tab, as long as the server runs."),
    ],
    done: () => [
      h("p", "Done. ", outcome),
      h("p", link("#/organise", "Organise the units"), " or ", link("#/", "see the overview"), "."),
    ],
    failed: () => h("p.problem", withCode(outcome)),
  };
  const notes = messages.map((message) => h("p.note", withCode(message)));
  return h("article.card", h("h2", title), state[status](), notes);
}
