import type { Route } from "../../lib/http/route.ts";
import { stringifyJson } from "../../lib/views/json-text.ts";
import type { ErrorCode } from "../../lib/wire/errors.ts";
import type { RequestHeaders } from "../support/api.ts";
import type { World } from "./world.ts";

export type Input = Record<string, unknown>;

/** A well-formed request, and who has the right to make it, if that is not the admin. */
export interface Prepared {
  input: Input;
  caller?: RequestHeaders;
}

/** `outsider` has another model and nothing else. `reader` reads `notes`, and may do no more. */
export type Refusals = Partial<Record<"outsider" | "reader", ErrorCode>>;

export interface WayIn {
  request: Input | ((world: World) => Promise<Prepared>);
  /** Who is refused, and how. Or else why no role is. */
  refuses: Refusals | { nobody: string };
  /** Why a refusal leaves no audit record. */
  unaudited?: string;
  /** For what needs no sign-in: the outcome without one. */
  signedOut?: string;
  /** The outcome for the rightful caller, where this project can't give a success. */
  rightful?: string;
}

export async function prepare({ request }: WayIn, world: World): Promise<Prepared> {
  return typeof request === "function" ? request(world) : { input: request };
}

/** Spreads one object over a route's path, query and body, which the route gathers again. */
export function requestTo(route: Route, input: Input): { line: string; body: unknown } {
  const text = (value: unknown) => (typeof value === "string" ? value : stringifyJson(value));
  const encoded = (value: unknown) => encodeURIComponent(Buffer.from(text(value)).toString());
  const given = (names: readonly string[]) => names.filter((name) => input[name] !== undefined);
  const path = route.path.replace(/{(\w+)}/g, (_, name) => encoded(input[name]));
  const query = given(Object.keys(route.query ?? {})).map((name) => `${name}=${encoded(input[name])}`);
  const json = route.body && Object.fromEntries(given(route.body).map((name) => [name, input[name]]));
  const body = route.takesFile ? text(input.file) : route.callsTool ? stringifyJson(input.arguments) : json;
  return { line: `${route.method} ${path}?${query.join("&")}`, body };
}

export function nameOf({ method, path }: Route): string {
  return `${method} ${path}`;
}
