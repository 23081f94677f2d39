// What stands in for content that is empty or could not be had.

import { ApiError } from "./api.js";
import { h } from "./dom.js";
import { keepToken } from "./token.js";

const TITLES = {
  not_found: "Not found",
  invalid: "That cannot be answered",
  too_large: "That is too much at once",
  updating: "Not ready yet",
  unavailable: "Neo4j is not answering",
  unreachable: "The server is not answering",
  timeout: "That took too long",
};

export function empty(title, ...explanation) {
  return h("div.state", h("h2", title), explanation.length > 0 && h("p", explanation));
}

export function failure(error, retry) {
  if (!(error instanceof ApiError)) console.error(error);
  if (error.code === "unauthorized") return tokenForm(retry);
  const lasting = ["not_found", "invalid", "too_large"].includes(error.code);
  return h(
    "div.state",
    { role: error.passing ? "status" : "alert" },
    h("h2", TITLES[error.code] ?? "Something went wrong"),
    h("p", withCode(error.message)),
    error.code === "updating" && h("a", { href: "#/data" }, "Follow it, or finish it, under Data"),
    error.passing && h("p.note", "This page will carry on by itself."),
    !error.passing && !lasting && h("button", { onclick: retry }, "Try again"),
  );
}

/** Messages put commands in backticks. */
export function withCode(message) {
  return message.split("`").map((piece, index) => (index % 2 ? h("code", piece) : piece));
}

export function tokenField() {
  const input = h("input", { name: "token", type: "password", required: true, pattern: "[ -~]+" });
  return h("label", withCode("The token that `affilgraph serve` printed"), input);
}

function tokenForm(retry) {
  function onsubmit(event) {
    event.preventDefault();
    keepToken(event.target.token.value);
    retry();
  }
  const form = h("form", { onsubmit }, tokenField(), h("button.primary", "Continue"));
  return h("div.state", h("h2", "This server needs its token"), form);
}
