// What lies beneath a unit, as a tree and as a picture that zooms.

import { treemap } from "../charts/treemap.js";
import { filters, get, unitPath } from "../core/api.js";
import { h } from "../core/dom.js";
import { counted, number } from "../core/format.js";
import { live } from "../core/live.js";
import { FILTERS, adjustQuery, hrefWith, unitHref } from "../core/route.js";
import { section } from "../widgets/sections.js";
import { bar } from "../widgets/table.js";
import { tree } from "../widgets/tree.js";
import { likelyTag, unitTrail } from "../widgets/units.js";
import { grounds } from "./grounds.js";

const TREE_PAGE = 50;
const VISIBLE_ROWS = 16;
const PICTURED_UNITS = 400;

export function structure(unit) {
  return live({
    watch: FILTERS,
    async load(query, signal) {
      // The tree and the picture stay on the page while their successors load, so this load's
      // signal must not cancel their requests.
      const subtree = (id, parameters, signal) =>
        get(unitPath(id, "subtree"), { ...filters(query), ...parameters }, signal).then(withEdges);
      // The first node of a subtree is the unit itself.
      const { nodes } = await subtree(unit.id, { depth: 1, limit: TREE_PAGE + 1 }, signal);
      const [root, ...children] = nodes;
      if (!children.length) return null;
      const open = new Set(query.open?.split(",") ?? openAtFirst(children));
      return { root, subtree, branches: await unitTree({ root, children, open, subtree }) };
    },
    render: (loaded) =>
      loaded &&
      section(
        { title: "Units" },
        h("div.pair.uneven", loaded.branches, picture(unit, loaded.subtree)),
        footnote(loaded.root),
      ),
  });
}

/** Gives each node the edge to its likely parent, if it has one. */
function withEdges(subtree) {
  const likely = subtree.edges.filter(({ source }) => source === "likely");
  const byChild = new Map(likely.map((edge) => [edge.child, edge]));
  for (const node of subtree.nodes) node.likelyEdge = byChild.get(node.id);
  return subtree;
}

/** The largest units, for as long as all that they hold fits without scrolling. */
function openAtFirst(units) {
  let rows = units.length;
  const fitting = units.filter(({ children }) => (rows += children) <= VISIBLE_ROWS);
  return fitting.filter(({ children }) => children).map(({ id }) => id);
}

function unitTree({ root, children, open, subtree }) {
  return tree({
    label: `Units of ${root.name}`,
    root,
    open,
    onToggle() {
      open.delete("none");
      adjustQuery({ open: [...open].join(",") || "none" });
    },
    async childrenOf(parent, offset) {
      if (parent === root && offset === 0) return children;
      return (await subtree(parent.id, { depth: 1, offset: offset + 1, limit: TREE_PAGE })).nodes;
    },
    row: ({ id, name, publications, likelyEdge, ...split }) => [
      h("span.label", h("a", { href: unitHref(id), title: name }, name), likelyTag(likelyEdge)),
      bar(publications / children[0].publications),
      h("span.count", number(publications)),
      h("span.grounds.note", grounds(id, split, { link: { tabindex: -1 } })),
    ],
  });
}

function picture(unit, subtree) {
  return live({
    watch: ["zoom"],
    load: ({ zoom }, signal) =>
      Promise.all([
        subtree(zoom ?? unit.id, { depth: 2, limit: PICTURED_UNITS }, signal),
        zoom && get(unitPath(zoom), {}, signal),
      ]),
    render([beneath, zoomed]) {
      const hrefOf = ({ id, children }) => (children ? hrefWith({ zoom: id }) : unitHref(id));
      return [zoomBar(unit, zoomed), treemap(nested(beneath), hrefOf)];
    },
  });
}

function zoomBar(unit, zoomed) {
  if (!zoomed) return h("p.zoom.note", "Area follows publications. Choose a unit to zoom in.");
  const way = zoomed.paths.find((path) => path.some(({ id }) => id === unit.id)) ?? [unit, zoomed];
  const step = ({ id, name }) =>
    id === zoomed.id
      ? name
      : h("a", { href: hrefWith({ zoom: id === unit.id ? null : id }) }, name);
  return h(
    "nav.zoom",
    { "aria-label": "Zoom" },
    unitTrail(way.slice(way.findIndex(({ id }) => id === unit.id)), step),
    h("a", { href: unitHref(zoomed.id) }, "Open its page"),
  );
}

function nested({ root, nodes, edges }) {
  const units = new Map(nodes.map((node) => [node.id, { ...node, largest: [] }]));
  for (const { child, parent } of edges) units.get(parent)?.largest.push(units.get(child));
  for (const { largest } of units.values()) largest.sort((a, b) => b.publications - a.publications);
  return units.get(root);
}

function footnote({ id, direct }) {
  const href = unitHref(id, { tab: "publications", direct: true });
  return h(
    "p.note",
    "A joint publication counts once in each of its units, so units can add up to more than the whole. ",
    direct > 0 && [h("a", { href }, counted(direct, "publication")), " could not be placed lower."],
  );
}
