// A short message at the foot of the window, about what was just done.

import { fill, h } from "../core/dom.js";

const notices = document.getElementById("notices");
const SHOWN_MILLISECONDS = 12_000;

export function notify(...content) {
  const notice = h("div.notice", content);
  const dismiss = () => notice.remove();
  notice.append(h("button.quiet", { onclick: dismiss, "aria-label": "Dismiss" }, "✕"));
  fill(notices, notice);
  setTimeout(() => notice.matches(":hover, :focus-within") || dismiss(), SHOWN_MILLISECONDS);
}
