// Downloads go through `fetch`, which can send the token and show a refusal as a message.

import { request } from "../core/api.js";
import { h } from "../core/dom.js";
import { withCode } from "../core/states.js";
import { notify } from "./notice.js";

/** `source()` gives the file's `address`, its `name` and any `body` to post, when clicked. */
export function downloadButton(label, source) {
  async function onclick() {
    const { address, name, body } = source();
    notify(h("span", `Preparing ${name}…`), { lasting: true });
    try {
      const response = await request(address, { body });
      save(await response.blob(), name);
      const warning = response.headers.get("Affilgraph-Warning");
      notify(h("div", `Downloaded ${name}`, warning && h("p.problem", decodeURIComponent(warning))));
    } catch (error) {
      notify(h("span", withCode(error.message)));
    }
  }
  return h("button", { type: "button", onclick }, label);
}

/** A list as a file. `source()` gives its `address(format)`, and the parts of its `name`. */
export function tableDownloads(source) {
  const button = ([format, label]) =>
    downloadButton(label, () => {
      const { address, name } = source();
      return { address: address(format), name: `${name.filter(Boolean).join(", ")}.${format}` };
    });
  const buttons = Object.entries({ xlsx: "Excel", csv: "CSV" }).map(button);
  return h("div.actions.downloads", h("span.note", "Download all rows"), buttons);
}

function save(blob, name) {
  const href = URL.createObjectURL(blob);
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href));
}
