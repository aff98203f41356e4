import type { JsonObject, JsonValue } from "../../views/json.ts";
import { LouverError } from "../../wire/errors.ts";
import type { AuthReply } from "../../wire/sign-in.ts";
import type { AuthRuntime } from "../runtime.ts";
import type { Author } from "../user.ts";

/** The audit record in the making. An endpoint adds what it learns, so that a refusal is recorded with it too. */
export interface Attempt extends Author {
  tool: string;
  action: string;
  inputs?: JsonObject;
}

export interface Call {
  runtime: AuthRuntime;
  headers: Headers;
  /** Of a GET, its query. */
  body: JsonValue;
  /** The client's network address. */
  address: string | undefined;
  attempt: Attempt;
}

export interface Outcome {
  reply: AuthReply;
  cookies: string[];
  /** Sends the browser to this page, in place of the reply. */
  location?: string;
}

/** It records its own success. What it throws is recorded for it. */
export interface Endpoint {
  tool: string;
  action: string;
  /** Any other `sign_in` is refused while passwords are turned off. */
  worksWithoutPasswords?: boolean;
  run(call: Call): Promise<Outcome>;
  /** For an endpoint that a browser navigates to, where an error as JSON would be a dead end. */
  pageAfterFailure?(call: Pick<Call, "runtime" | "headers">, error: unknown): Promise<string>;
}

/** A refusal that its thrower has recorded. */
export class RecordedRefusal extends LouverError {}
