// A collapsible tree that loads a level at a time. Keys follow the ARIA tree pattern.

import { h } from "../core/dom.js";
import { withCode } from "../core/states.js";
import { notify } from "./notice.js";

/**
 * `childrenOf(node, offset)` gives the next page of a node's children, of which it has
 * `node.children`. `open` is the set of expanded ids, and `onToggle` hears when it changes.
 */
export async function tree({ label, root, childrenOf, row, open, onToggle }) {
  const element = h("ul.tree", { role: "tree", "aria-label": label, onkeydown, onfocusin });
  const actions = new WeakMap();

  async function items(parent, level, offset = 0) {
    const nodes = await childrenOf(parent, offset);
    const built = await Promise.all(nodes.map((node) => item(node, level)));
    const shown = offset + nodes.length;
    return nodes.length && shown < parent.children ? [...built, more(parent, level, shown)] : built;
  }

  async function item(node, level) {
    const twisty = h("span.twisty", { "aria-hidden": "true" });
    const line = treeItem(level, node.id, twisty, row(node));
    line.querySelector("a").tabIndex = -1;
    if (!node.children) return line;

    let group;
    async function expand(expanded) {
      line.ariaExpanded = String(expanded);
      if (!expanded || group) return;
      group = line.appendChild(h("ul", { role: "group" }));
      try {
        group.append(...(await items(node, level + 1)));
      } catch (error) {
        group.remove();
        group = null;
        line.ariaExpanded = "false";
        throw error;
      }
    }
    const toggle = reporting(() => {
      const expanded = line.ariaExpanded === "false";
      open[expanded ? "add" : "delete"](node.id);
      onToggle();
      return expand(expanded);
    });
    twisty.addEventListener("click", toggle);
    actions.set(line, toggle);
    await expand(open.has(node.id));
    return line;
  }

  function more(parent, level, shown) {
    const onclick = reporting(async () => {
      const next = await items(parent, level, shown);
      line.replaceWith(...next);
      next[0]?.focus();
    });
    const text = `Show more of ${parent.children - shown} others`;
    const line = treeItem(
      level,
      null,
      h("span.twisty"),
      h("button.quiet", { onclick, tabindex: -1 }, text),
    );
    return line;
  }

  function onkeydown(event) {
    const line = event.target.closest("[role=treeitem]");
    const visible = [...element.querySelectorAll("[role=treeitem]")].filter(
      (each) => each.offsetParent,
    );
    const at = visible.indexOf(line);
    const toggle = actions.get(line);
    const expanded = line.ariaExpanded === "true";
    const keys = {
      ArrowDown: () => visible[at + 1]?.focus(),
      ArrowUp: () => visible[at - 1]?.focus(),
      Home: () => visible[0].focus(),
      End: () => visible.at(-1).focus(),
      ArrowRight: () => (expanded ? visible[at + 1]?.focus() : toggle?.()),
      ArrowLeft: () => (expanded ? toggle() : line.parentNode.closest("[role=treeitem]")?.focus()),
      Enter: () => line.querySelector("a, button").click(),
    };
    if (!keys[event.key] || event.altKey || event.metaKey) return;
    event.preventDefault();
    keys[event.key]();
  }

  /** The tree is one stop for the Tab key: the item that had the focus last. */
  function onfocusin({ target }) {
    element.querySelector("[tabindex='0']")?.setAttribute("tabindex", -1);
    target.closest("[role=treeitem]").tabIndex = 0;
  }

  element.append(...(await items(root, 0)));
  element.firstChild?.setAttribute("tabindex", 0);
  return element;
}

function treeItem(level, id, ...content) {
  const attributes = { role: "treeitem", tabindex: -1, "data-focus": id };
  return h("li", attributes, h("div.row", { style: { "--level": level } }, content));
}

function reporting(action) {
  return () => action().catch((error) => notify(h("span", withCode(error.message))));
}
