// A short message at the foot of the window, about what is being done or was just done.

import { fill, h } from "../core/dom.js";

const notices = document.getElementById("notices");
const SHOWN_MILLISECONDS = 15_000;

/** A `lasting` one stays until the next replaces it. */
export function notify(content, { lasting = false } = {}) {
  const notice = h("div.notice", content);
  fill(notices, notice);
  if (lasting) return;
  const dismiss = () => notice.remove();
  notice.append(h("button.quiet", { onclick: dismiss, "aria-label": "Dismiss" }, "✕"));
  setTimeout(() => notice.matches(":hover, :focus-within") || dismiss(), SHOWN_MILLISECONDS);
}
