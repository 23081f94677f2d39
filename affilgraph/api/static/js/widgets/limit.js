// The filter for the most addresses. What is typed counts at once, whatever is clicked next.

import { h } from "../core/dom.js";
import { followAddress, following } from "../core/live.js";
import { currentRoute, hrefWith, withValues } from "../core/route.js";

const PAUSE_MILLISECONDS = 500;

export function addressLimit() {
  let pause;

  function oninput() {
    clearTimeout(pause);
    if (!input.validity.valid) return;
    history.replaceState(null, "", hrefWith({ max_addresses: input.value, page: null }));
    pause = setTimeout(followAddress, PAUSE_MILLISECONDS);
  }

  const onchange = () => input.reportValidity();
  const input = h("input", { type: "number", min: 1, placeholder: "any", oninput, onchange });
  // The field itself is never rebuilt, which would move the caret.
  const unit = following(["max_addresses"], ({ max_addresses: most = "" }) => {
    if (input.value !== most) input.value = most;
    return "addresses";
  });
  return h("label", "At most ", input, " ", unit);
}

/** Until the page has caught up with the field, its links have the old limit. */
function carryLimit({ target }) {
  const link = target.closest("a[href^='#/unit/'], a[href^='#/?'], a[href='#/']");
  if (link)
    link.hash = withValues(link.hash, { max_addresses: currentRoute().query.max_addresses });
}

addEventListener("click", carryLimit, { capture: true });
