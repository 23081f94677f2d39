// The address is the explorer's state: #/unit/0zadmr112?from=2019&to=2021&tab=publications

export function currentRoute() {
  const [, path, search] = location.hash.match(/^#?\/?([^?]*)\??(.*)$/s);
  return { path, query: Object.fromEntries(new URLSearchParams(search)) };
}

export function href(path, query = {}) {
  const search = queryString(query);
  return `#/${path}${search && "?"}${search}`;
}

/** This page's address with some values changed. Null removes one. */
export function hrefWith(changes) {
  const { path, query } = currentRoute();
  return href(path, { ...query, ...changes });
}

/** A unit's address. The reader's years travel with them from page to page. */
export function unitHref(id, query = {}) {
  const { from, to } = currentRoute().query;
  return href(`unit/${encodeURIComponent(id)}`, { from, to, ...query });
}

export function setQuery(changes) {
  location.hash = hrefWith(changes);
}

/** Like `setQuery`, for steps too small to deserve an entry in the history. */
export function adjustQuery(changes) {
  location.replace(hrefWith(changes));
}

export function queryString(values) {
  const given = Object.entries(values).filter(([, value]) => (value ?? "") !== "");
  return new URLSearchParams(given).toString();
}
