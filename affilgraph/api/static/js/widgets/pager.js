// Paging through a long list, with the page number in the address.

import { h } from "../core/dom.js";
import { number } from "../core/format.js";
import { hrefWith } from "../core/route.js";

const PAGE_SIZE = 25;

/** The API's paging parameters for the page in the address. */
export function paging(query) {
  return { limit: PAGE_SIZE, offset: (pageOf(query) - 1) * PAGE_SIZE };
}

export function pager(query, total) {
  const page = pageOf(query);
  const pages = Math.max(1, Math.ceil(total / PAGE_SIZE));
  if (page === 1 && pages === 1) return null;
  const step = (label, to) =>
    to >= 1 && to <= pages
      ? h("a.button", { href: hrefWith({ page: to }), "data-focus": label }, label)
      : h("span.button", { "aria-disabled": "true" }, label);
  return h(
    "nav.pager",
    { "aria-label": "Pages" },
    step("Previous", Math.min(page - 1, pages)),
    h("span", `Page ${number(page)} of ${number(pages)}`),
    step("Next", page + 1),
  );
}

function pageOf(query) {
  return Math.max(1, Number.parseInt(query.page, 10) || 1);
}
