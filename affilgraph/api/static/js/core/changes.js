// Keeps a page from acting on what it shows while that is out of date, here and in other tabs.

import { refresh } from "./live.js";

const main = document.querySelector("main");
const otherTabs = new BroadcastChannel("affilgraph.changes");
let underWay = 0;

export function isChanging() {
  return underWay > 0;
}

/** Dims the page and holds its buttons until `work` has ended. */
export async function holding(work) {
  main.classList.toggle("changing", ++underWay > 0);
  try {
    return await work();
  } finally {
    main.classList.toggle("changing", --underWay > 0);
  }
}

/** Loads every tab's data anew, after the graph has changed. */
export function changed() {
  otherTabs.postMessage(null);
  return holding(refresh);
}

/** The second click of a double click would hit whatever has taken the first one's place. */
function holdClick(event) {
  const button = event.target.closest("button");
  if (!button || !(event.detail > 1 || (isChanging() && main.contains(button)))) return;
  event.preventDefault();
  event.stopPropagation();
}

otherTabs.addEventListener("message", () => holding(refresh));
addEventListener("click", holdClick, { capture: true });
