// The year slider: two native range inputs on one track, so that keyboards and screen readers work.

import { h } from "../core/dom.js";
import { yearSpan } from "../core/format.js";
import { following } from "../core/live.js";
import { setQuery } from "../core/route.js";

export function yearSlider(firstYear, lastYear) {
  if (!firstYear) return null;
  return following(["from", "to"], (query) => slider(firstYear, lastYear, query));
}

function slider(firstYear, lastYear, { from, to }) {
  // Years that came along from another page may lie outside this one's.
  const given = [from, to].map(Number).filter(Boolean);
  const min = Math.min(firstYear, ...given);
  const max = Math.max(lastYear, ...given);

  const thumb = (label, value) =>
    h("input", { type: "range", min, max, value, "aria-label": label, "data-focus": label });
  const start = thumb("From year", from ?? min);
  const end = thumb("To year", to ?? max);
  const track = h("div.track", { oninput: drag, onchange: choose }, start, end);
  const output = h("output", yearSpan(from, to) || "All years");

  function drag({ target }) {
    if (start.valueAsNumber > end.valueAsNumber) {
      (target === start ? end : start).value = target.value;
    }
    output.value = yearSpan(start.value, end.value);
    paint();
  }

  function choose() {
    setQuery({ from: start.value, to: end.value, page: null });
  }

  function paint() {
    const share = (input) => (input.valueAsNumber - min) / (max - min || 1);
    track.style.setProperty("--from", share(start));
    track.style.setProperty("--to", share(end));
  }

  paint();
  const clear = () => setQuery({ from: null, to: null, page: null });
  return h(
    "div.years",
    { role: "group", "aria-label": "Years" },
    h("div.chosen", output, (from || to) && h("button.quiet", { onclick: clear }, "All years")),
    h("span.bound", min),
    track,
    h("span.bound", max),
  );
}
