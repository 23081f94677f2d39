// A whole count split into written, likely and by people. Each part leads to its publications.

import { h, joined } from "../core/dom.js";
import { number } from "../core/format.js";
import { unitHref } from "../core/route.js";

export const GROUNDS = { written: "written", likely: "likely", people: "by people" };

/** Nothing, if all of it is written. `link` has further attributes, and `query` further values. */
export function grounds(id, { written, likely, by_people: people }, { link, query } = {}) {
  if (!likely && !people) return null;
  const part = ([ground, count]) => {
    const href = unitHref(id, { tab: "publications", counted_as: ground, ...query });
    return count > 0 && h("a", { href, ...link }, `${number(count)} ${GROUNDS[ground]}`);
  };
  return joined(Object.entries({ written, likely, people }).map(part));
}
