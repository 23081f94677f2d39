// Shows the page that the address names.

import { fill, h } from "./core/dom.js";
import { followAddress } from "./core/live.js";
import { currentFilters, currentRoute, href, unitHref } from "./core/route.js";
import { empty } from "./core/states.js";
import { takeTokenFromAddress } from "./core/token.js";
import { dataPage } from "./pages/data.js";
import { decisionsPage } from "./pages/decisions.js";
import { filePage } from "./pages/file.js";
import { matchPage } from "./pages/match.js";
import { organisePage } from "./pages/organise.js";
import { overviewPage } from "./pages/overview.js";
import { reviewPage, stringPage } from "./pages/review.js";
import { unitPage } from "./pages/unit.js";
import { unitPicker } from "./widgets/picker.js";

const PAGES = new Map([
  ["", overviewPage],
  ["data", dataPage],
  ["file", filePage],
  ["unit", unitPage],
  ["match", matchPage],
  ["organise", organisePage],
  ["review", reviewPage],
  ["string", stringPage],
  ["decisions", decisionsPage],
]);

const main = document.querySelector("main");
const overviewLinks = document.querySelectorAll(".masthead a[href='#/']");
let shownPath;

function navigate() {
  takeTokenFromAddress();
  const { path } = currentRoute();
  if (path !== shownPath) {
    document.querySelector("dialog")?.close();
    if (shownPath !== undefined) main.focus();
    show(path);
    scrollTo(0, 0);
  }
  for (const link of overviewLinks) link.hash = href("", currentFilters());
  followAddress();
}

function show(path) {
  shownPath = path;
  const [name, id] = path.split("/");
  const links = [...document.querySelectorAll(".masthead nav a")];
  const current = links.find((link) => link.hash.split("?")[0] === `#/${name}`);
  for (const link of links) link.ariaCurrent = link === current ? "page" : null;
  document.title = current ? `${current.textContent} – affilgraph` : "affilgraph";
  fill(main, (PAGES.get(name) ?? missingPage)(id));
}

function missingPage() {
  return empty("There is no such page", h("a", { href: "#/" }, "Go to the overview"));
}

function addSearch() {
  const { element, input } = unitPicker({
    label: "Search institutions and units",
    onPick: ({ id }) => (location.hash = unitHref(id)),
  });
  input.ariaKeyShortcuts = "/";
  fill(document.getElementById("search"), element);
  addEventListener("keydown", (event) => {
    if (event.key !== "/" || event.target.closest("input, textarea, dialog")) return;
    event.preventDefault();
    input.focus();
  });
}

addSearch();
addEventListener("hashchange", navigate);
navigate();
