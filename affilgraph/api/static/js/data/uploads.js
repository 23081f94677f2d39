// Takes dropped files, shows what each holds, and adds them only when asked.

import { url, request } from "../core/api.js";
import { fill, h } from "../core/dom.js";
import { counted, number } from "../core/format.js";
import { replaceKeepingPlace } from "../core/live.js";
import { withCode } from "../core/states.js";
import { forgetToken, token } from "../core/token.js";
import { send, writingDialog } from "../curation/decide.js";
import { notify } from "../widgets/notice.js";
import { fileCard } from "./card.js";

const LARGEST_BYTES = 500_000_000;
const HINT = "Exports from Web of Science, Scopus, PubMed and others, org charts and staff lists";

/**
 * Each has a `file`, what the user has `said` of it, its `card`, and in time a `preview` or a
 * `problem`. They outlast a visit to another page, and stay until their `jobId` has succeeded.
 */
let files = [];
let show = () => {};

export function uploader(job) {
  const list = h("div");
  const button = h("button.primary", { onclick: add });
  const waiting = h("p.note", "Files that cannot be read are not added.");
  const input = h("input", { type: "file", multiple: true, onchange: () => take([...input.files]) });
  const zone = h(
    "div.dropzone",
    h("h2", "Drop files here"),
    h("p.note", `${HINT}. Up to ${number(LARGEST_BYTES / 1e6)} MB each.`),
    h("div.actions", h("label.button", "Choose files", input)),
  );
  let isSending = false;

  /** Anywhere on the page, since a browser would leave it for a file that misses the zone. */
  function ondrag(event) {
    if (!zone.isConnected) return removeEventListener(event.type, ondrag);
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    zone.classList.toggle("hovered", event.type === "dragover");
    if (event.type === "drop") take([...event.dataTransfer.files]);
  }

  function take(dropped) {
    input.value = "";
    if (token()) return readAll(dropped);
    writingDialog({ title: "Adding files needs the token", submit: async () => () => readAll(dropped) });
  }

  async function add() {
    const ready = files.filter(isReady);
    isSending = true;
    show();
    try {
      const started = await send("files", { upload_ids: ready.map(({ preview }) => preview.id) });
      for (const entry of ready) entry.jobId = started.id;
      job.following(started)();
      scrollTo(0, 0);
    } catch (error) {
      notify(h("span", withCode(error.message)));
      // The server has been restarted, and needs the files again.
      if (error.code === "not_found") ready.forEach((entry) => read(entry));
    }
    isSending = false;
    show();
  }

  show = () => {
    const cards = files.filter(({ jobId }) => !jobId).map(({ card }) => card);
    for (const card of [...list.children]) if (!cards.includes(card)) card.remove();
    list.append(...cards.filter((card) => card.parentNode !== list));
    const ready = files.filter(isReady).length;
    fill(button, `Add ${counted(ready, "file")} to the graph`);
    button.hidden = ready === 0;
    button.disabled = isSending || files.some(({ reading }) => reading);
    waiting.hidden = button.hidden || !files.some((entry) => entry.problem ?? entry.preview?.problem);
  };

  job.onEnd(({ id, status }) => {
    if (status !== "failed") files = files.filter(({ jobId }) => jobId !== id);
    // What is a copy or a new version depends on what the graph now holds.
    const isOutdated = ({ jobId, preview }) => jobId || (preview && preview.kind !== "publications");
    for (const entry of files.filter(isOutdated)) read(entry, { jobId: null });
    show();
  });
  for (const type of ["dragover", "dragleave", "drop"]) addEventListener(type, ondrag);
  show();
  return [zone, h("div.uploads", list, h("div.actions", button, waiting))];
}

/** Publications that an earlier release stored may gain their authors' names from a copy. */
function isReady({ preview, jobId }) {
  return preview && !preview.problem && (!preview.copy_of || preview.kind === "publications") && !jobId;
}

async function readAll(dropped) {
  const card = ({ name }) => h("article.card", { "aria-label": name });
  const entries = dropped.map((file) => ({ file, said: {}, card: card(file), reading: true }));
  files = [...files, ...entries];
  entries.forEach(draw);
  for (const entry of entries) await read(entry);
}

async function read(entry, state = {}) {
  const reading = Symbol();
  discard(entry);
  Object.assign(entry, state, { reading });
  entry.card.ariaBusy = "true";
  show();
  const answer = await upload(entry);
  if (entry.reading !== reading || !files.includes(entry)) return discard(answer);
  Object.assign(entry, { preview: null, problem: null, reading: null }, answer);
  const { revises, replaces } = entry.preview ?? {};
  if (revises?.is_alike && !replaces && !("replace" in entry.said)) return say(entry, { replace: true });
  entry.card.ariaBusy = "false";
  draw(entry);
}

function say(entry, changes) {
  // What is to be replaced depends on all the rest, so that choice is asked again.
  const { replace, ...rest } = entry.said;
  return read(entry, { said: { ...rest, ...changes } });
}

async function upload({ file, said }) {
  if (file.size > LARGEST_BYTES) return { problem: "It is too large. Add it with `affilgraph ingest`." };
  if (!(await file.slice(0, 1).arrayBuffer().catch(() => null))) {
    return { problem: "The file has changed since you chose it. Leave it out, and drop it again." };
  }
  try {
    const address = url("uploads", { name: file.name, lenient: true, ...said });
    return { preview: await (await request(address, { body: file })).json() };
  } catch (error) {
    if (error.code === "unauthorized") forgetToken();
    return { problem: error.message };
  }
}

function draw(entry) {
  function leaveOut() {
    files = files.filter((other) => other !== entry);
    discard(entry);
    show();
  }
  replaceKeepingPlace(entry.card, fileCard(entry, { say: (changes) => say(entry, changes), leaveOut }));
  show();
}

function discard({ preview }) {
  if (preview && !preview.problem) send("uploads/discard", { upload_ids: [preview.id] }).catch(() => {});
}
