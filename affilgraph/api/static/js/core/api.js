// Requests to the API. Paths are relative, so the explorer also works behind a path prefix.

import { queryString } from "./route.js";
import { token } from "./token.js";

export class ApiError extends Error {
  constructor({ code, message }) {
    super(message);
    this.code = code;
  }

  /** Whether asking again later may help, with nothing changed on this side. */
  get passing() {
    return ["updating", "unavailable", "unreachable"].includes(this.code);
  }
}

export function url(path, parameters = {}) {
  const search = queryString(parameters);
  return `api/${path}${search && "?"}${search}`;
}

export function unitPath(id, ...rest) {
  return ["units", encodeURIComponent(id), ...rest].join("/");
}

/** The filters in the address, as the API's parameters. */
export function filters({ from, to, type, max_addresses, basis, likely }) {
  return { from_year: from, to_year: to, type: type?.split(","), max_addresses, basis, likely };
}

export async function get(path, parameters, signal) {
  return (await request(url(path, parameters), { signal })).json();
}

/** Whoever exports an institution's publications has that one at the top. */
export async function largestInstitution(signal) {
  return (await get("rankings", { limit: 1 }, signal)).items[0];
}

export async function post(path, body, signal) {
  return (await request(url(path), { body, signal })).json();
}

/** A GET, or with a `body` a POST of it as JSON. A file is sent as it is. */
export async function request(address, { body, signal }) {
  const headers = new Headers(body && { "Content-Type": "application/json" });
  if (token()) headers.set("Authorization", `Bearer ${token()}`);
  const json = body instanceof File ? body : JSON.stringify(body);
  const options = { method: body ? "POST" : "GET", headers, body: json, signal };
  const response = await fetch(address, options).catch(() => {
    throw new ApiError({ code: "unreachable", message: "Is `affilgraph serve` still running?" });
  });
  if (response.ok) return response;
  const { error } = await response.json().catch(() => ({}));
  throw new ApiError(error ?? { message: `The server answered ${response.status}.` });
}
