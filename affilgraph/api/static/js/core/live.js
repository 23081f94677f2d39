// A part of the page that loads its own data, and again whenever its values in the address change.

import { fill, h } from "./dom.js";
import { currentRoute } from "./route.js";
import { failure } from "./states.js";

const RETRY_MILLISECONDS = 2000;
const regions = new Set();

/**
 * `load(query, signal)` fetches and `render(data, query)` builds. Old content stays, dimmed, until
 * the new is ready. The focus returns to the element with the same `data-focus`, or if that is
 * gone, to the one with the same `data-place`.
 */
export function live({ watch = [], load, render }) {
  const element = h("div.live");
  let controller;
  let watched;

  async function reload(query) {
    controller?.abort();
    const { signal } = (controller = new AbortController());
    element.ariaBusy = "true";
    let content;
    try {
      const data = await load(query, signal);
      if (signal.aborted) return;
      content = render(data, query);
    } catch (error) {
      if (signal.aborted) return;
      content = failure(error, () => reload(currentRoute().query));
      if (error.passing) setTimeout(() => signal.aborted || retry(), RETRY_MILLISECONDS);
    }
    replaceKeepingPlace(element, content);
    element.ariaBusy = "false";
  }

  function retry() {
    return element.isConnected && reload(currentRoute().query);
  }

  function follow(query) {
    const values = JSON.stringify(watch.map((name) => query[name]));
    if (values !== watched) reload(query);
    watched = values;
  }

  regions.add({ element, follow, retry, abort: () => controller.abort() });
  follow(currentRoute().query);
  return element;
}

/** Like `live`, for a part that depends on the address alone. */
export function following(watch, render) {
  return live({ watch, load: (query) => query, render });
}

/** Brings every region up to date with the address, and forgets those that left the page. */
export function followAddress() {
  const { query } = currentRoute();
  for (const region of [...regions]) {
    if (region.element.isConnected) {
      region.follow(query);
    } else {
      region.abort();
      regions.delete(region);
    }
  }
}

/** Loads the page's data anew, after the graph has changed. */
export function refresh() {
  // A region within another is built again by that one. One in a dialog holds the user's choices.
  const outer = [...regions].filter(({ element }) => !element.parentElement?.closest(".live, dialog"));
  return Promise.all(outer.map(({ retry }) => retry()));
}

export function replaceKeepingPlace(element, content) {
  const focused = element.contains(document.activeElement) && document.activeElement;
  const height = element.offsetHeight;
  fill(element, content);
  // While inner regions load, the page must not shrink and lose the reader's place.
  element.style.setProperty("--held-height", `${height}px`);
  if (!focused) return;
  const same = (name) => element.querySelector(`[data-${name}="${CSS.escape(focused.dataset[name])}"]`);
  const successor = same("focus") ?? same("place");
  if (!successor) element.tabIndex = -1;
  (successor ?? element).focus({ preventScroll: true });
}
