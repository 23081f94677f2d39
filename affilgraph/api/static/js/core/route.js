// The address is the explorer's state: #/unit/0zadmr112?from=2019&to=2021&tab=publications

/** The values that say which publications count. */
export const FILTERS = ["from", "to", "type", "max_addresses", "basis", "likely"];

export function currentRoute() {
  return routeOf(location.hash);
}

function routeOf(hash) {
  const [, path, search] = hash.match(/^#?\/?([^?]*)\??(.*)$/s);
  return { path, query: Object.fromEntries(new URLSearchParams(search)) };
}

export function href(path, query = {}) {
  const search = queryString(query);
  return `#/${path}${search && "?"}${search}`;
}

/** This page's address with some values changed. Null removes one. */
export function hrefWith(changes) {
  return withValues(location.hash, changes);
}

export function withValues(hash, changes) {
  const { path, query } = routeOf(hash);
  return href(path, { ...query, ...changes });
}

export function currentFilters() {
  const { query } = currentRoute();
  return Object.fromEntries(FILTERS.map((name) => [name, query[name]]));
}

/** A unit's address. The reader's filters travel with them from page to page. */
export function unitHref(id, query = {}) {
  return href(`unit/${encodeURIComponent(id)}`, { ...currentFilters(), ...query });
}

export function setQuery(changes) {
  location.hash = hrefWith(changes);
}

/** Like `setQuery`, for steps too small to deserve an entry in the history. */
export function adjustQuery(changes) {
  location.replace(hrefWith(changes));
}

/** A list gives its name once for each item. */
export function queryString(values) {
  const given = Object.entries(values)
    .flatMap(([name, value]) => [value].flat().map((each) => [name, each]))
    .filter(([, value]) => (value ?? "") !== "");
  return new URLSearchParams(given).toString();
}
