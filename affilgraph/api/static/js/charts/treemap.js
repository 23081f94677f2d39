// Two levels of a hierarchy as nested tiles, with areas that follow publications.

import { h } from "../core/dom.js";
import { counted, number } from "../core/format.js";
import { responsive } from "./responsive.js";

const HEIGHT = { least: 160, most: 470, perUnit: 38 };
const HUES = 8;
const GAP = 3;
const CAPTION_HEIGHT = 26;
const LINE_HEIGHT = 15;
/** In square pixels. Tiles that would be smaller are drawn as one. */
const SMALLEST_TILE = 2100;
/** Names read best in tiles that are this much wider than high. */
const STRETCH = 1.9;
const SMALLEST_FRAME = { width: 110, height: 80 };
/** Below this width, a name loses its prefix, as "Division of…" would tell the reader nothing. */
const NARROW = 210;
const PREFIX = /^\p{L}+( (of|for) Excellence)? (of|for|in|on|de|für|di) (?=\p{Lu})/u;

/** A unit has `publications`, `direct`, a number of `children`, and the `largest` of them. */
export function treemap(root, hrefOf) {
  const units = root.children + d3.sum(root.largest, (unit) => unit.children);
  const height = d3.median([HEIGHT.least, units * HEIGHT.perUnit, HEIGHT.most]);
  return responsive((width) => {
    const tiles = layOut(root, width, height, GAP).map((tile, rank) => {
      const element = isRoomy(tile) ? frame(tile, hrefOf) : plain(tile, hrefOf);
      if (tile.data.unit) element.style.setProperty("--hue", `var(--hue-${rank % HUES})`);
      return element;
    });
    return h("div.treemap", { style: { height: `${height}px` } }, tiles);
  });
}

function layOut(parent, width, height, gap) {
  // Named units are laid out apart from the rest, which would squeeze the smallest into slivers.
  const groups = d3.group(shares(parent, width * height), ({ unit }) => Boolean(unit));
  const hierarchy = d3.hierarchy(groups);
  const squarify = d3.treemapSquarify.ratio(1);
  const layout = d3
    .treemap()
    .tile(squarify)
    .size([(width + gap) / STRETCH, height + gap]);
  const tiles = layout(hierarchy.sum((share) => share.size ?? 0))
    .leaves()
    .filter(({ depth }) => depth === 2);
  return tiles.map(({ data, x0, x1, y0, y1 }) => ({
    data,
    x0: Math.round(x0 * STRETCH),
    x1: Math.round(x1 * STRETCH) - gap,
    y0: Math.round(y0),
    y1: Math.round(y1) - gap,
  }));
}

/** What a unit's area is divided into: its larger children, the other ones, and its own rest. */
function shares(parent, area) {
  const size = (units) => d3.sum(units, (unit) => unit.publications);
  const placed = Math.max(size(parent.largest), parent.publications - parent.direct);
  const least = ((placed + parent.direct) * SMALLEST_TILE) / area;
  const shown = parent.largest.filter((unit) => unit.publications >= least);
  const others = parent.children - shown.length;
  return [
    ...shown.map((unit) => ({ unit, name: unit.name, size: unit.publications, exact: true })),
    {
      name: counted(others, "smaller unit"),
      size: others && Math.max(placed - size(shown), least),
    },
    { name: "Not placed lower", size: parent.direct, exact: true, rest: true },
  ].filter((share) => share.size > 0);
}

function isRoomy({ data, x0, x1, y0, y1 }) {
  const fits = x1 - x0 >= SMALLEST_FRAME.width && y1 - y0 >= SMALLEST_FRAME.height;
  return fits && data.unit?.largest.length > 0;
}

function frame(tile, hrefOf) {
  const { unit } = tile.data;
  const inner = layOut(unit, tile.x1 - tile.x0, tile.y1 - tile.y0 - CAPTION_HEIGHT - 1, 1);
  const caption = h(
    "a.caption",
    { href: hrefOf(unit), title: describe(tile.data), style: { height: `${CAPTION_HEIGHT}px` } },
    h("span", fittingName(tile)),
    h("span", number(unit.publications)),
  );
  const children = inner.map((child) => plain(child, hrefOf, { nested: true }));
  return h("div.frame", { style: box(tile) }, caption, h("div.inner", children));
}

function plain(tile, hrefOf, { nested = false } = {}) {
  const { unit, size, exact, rest } = tile.data;
  const lines = tile.x1 - tile.x0 < 44 ? 0 : Math.floor((tile.y1 - tile.y0 - 7) / LINE_HEIGHT);
  const withCount = exact && lines > 1;
  return h(
    unit ? "a.tile" : rest ? "div.tile.rest" : "div.tile.others",
    {
      href: unit && hrefOf(unit),
      "data-likely": Boolean(unit?.likelyEdge),
      title: describe(tile.data),
      "aria-label": unit && describe(tile.data),
      // The tree beside the picture is the quicker way by keyboard.
      tabindex: unit && nested && -1,
      style: { ...box(tile), "--lines": lines - withCount },
    },
    lines > 0 && h("span.name", fittingName(tile, nested)),
    withCount && h("span.count", number(size)),
  );
}

function fittingName({ data: { unit, name }, x0, x1 }, nested = false) {
  // Institutions keep theirs: "University of Leeds" is not "Leeds".
  const shortened = !unit?.top_level && (nested || x1 - x0 < NARROW);
  return shortened ? name.replace(PREFIX, "") : name;
}

function describe({ unit, name, size, exact }) {
  const doubt = unit?.likelyEdge ? " (likely here)" : "";
  return exact ? `${name}${doubt}: ${counted(size, "publication")}` : name;
}

function box({ x0, x1, y0, y1 }) {
  return { left: `${x0}px`, top: `${y0}px`, width: `${x1 - x0}px`, height: `${y1 - y0}px` };
}
