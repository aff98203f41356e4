import type { JsonObject, JsonValue } from "../../views/json.ts";
import type { SignedIn } from "../../wire/sign-in.ts";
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
  body: JsonValue;
  attempt: Attempt;
}

export interface Outcome {
  reply: SignedIn | Record<string, never>;
  cookies: string[];
}

/** It records its own success. What it throws is recorded for it. */
export interface Endpoint {
  tool: string;
  action: string;
  run(call: Call): Promise<Outcome>;
}
