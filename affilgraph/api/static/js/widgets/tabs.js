// Choices between views, with the chosen one in the address. The first choice is the default.

import { h } from "../core/dom.js";
import { number } from "../core/format.js";
import { following } from "../core/live.js";
import { FILTERS, currentFilters, currentRoute, href, hrefWith, setQuery } from "../core/route.js";

export function chosenKey(value, choices) {
  return Object.hasOwn(choices, value) ? value : Object.keys(choices)[0];
}

/** `views` maps keys to a `label` and a `render` function. Only what is counted outlasts a change. */
export function tabs(views) {
  function bar({ tab, predecessors }) {
    const link = ([key, { label }], index) => {
      const attributes = {
        href: href(currentRoute().path, { ...currentFilters(), predecessors, tab: index ? key : null }),
        "aria-current": key === chosenKey(tab, views) && "page",
        "data-focus": key,
      };
      return h("a", attributes, label);
    };
    return h("nav.tabs", { "aria-label": "Views" }, Object.entries(views).map(link));
  }
  return {
    bar: following(["tab", "predecessors", ...FILTERS], bar),
    panel: following(["tab"], ({ tab }) => views[chosenKey(tab, views)].render()),
  };
}

/** Buttons that set `parameter` to a key of `labels`, and go back to the first page. */
export function switcher(parameter, labels, name) {
  return following([parameter], (query) => {
    const button = ([key, label], index) => {
      const attributes = {
        onclick: () => setQuery({ [parameter]: index ? key : null, page: null }),
        "aria-pressed": String(key === chosenKey(query[parameter], labels)),
        "data-focus": key,
      };
      return h("button", attributes, label);
    };
    return h(
      "div.choices",
      { role: "group", "aria-label": name },
      Object.entries(labels).map(button),
    );
  });
}

/** Tabs that filter a list by `parameter`, after one for all of it, each with its count. */
export function countedTabs(parameter, labels, counts) {
  const chosen = currentRoute().query[parameter] ?? "";
  const link = ([key, label]) => {
    const attributes = {
      href: hrefWith({ [parameter]: key, page: null }),
      "aria-current": key === chosen && "page",
      "data-focus": label,
    };
    const count = key ? (counts[key] ?? 0) : d3.sum(Object.values(counts));
    return h("a", attributes, label, " ", h("span.tag", number(count)));
  };
  return h(
    "nav.tabs",
    { "aria-label": "Views" },
    Object.entries({ "": "All", ...labels }).map(link),
  );
}
