// Why an approved request was not carried out, in words that are safe for anyone who can see the request.
import { ERROR_STATUS, type ErrorCode, LouverError } from "../../wire/errors.ts";
import type { Failure } from "./stored-approval.ts";

const CAUSES = {
  row_changed: ["CONFLICT", "The record was changed or deleted after the request was made."],
  writes_changed: ["CONFLICT", "Its records have changed since, or it would now write something else."],
  account: ["FORBIDDEN", "The requester's account is disabled, or no longer holds the role that they asked in."],
  rights: ["FORBIDDEN", "The policy no longer lets the requester do this."],
  refused: ["VALIDATION_ERROR", "It now breaks a rule on the data."],
} satisfies Record<string, [ErrorCode, string]>;

type Cause = keyof typeof CAUSES;

export class Obstacle extends LouverError {
  constructor(cause: Cause) {
    const [code, message] = CAUSES[cause];
    super(code, `${message} Nothing was changed.`, { cause });
  }
}

/** Undefined for an error that may pass, such as a lock or an outage. The request then stays pending. */
export function failureOf(error: unknown): Failure | undefined {
  if (!(error instanceof LouverError) || error.code === "RATE_LIMITED" || ERROR_STATUS[error.code] >= 500)
    return undefined;
  const isKnown = error instanceof Obstacle;
  const cause = ERROR_STATUS[error.code] === 403 || error.code === "NOT_FOUND" ? "rights" : "refused";
  const { code, message, details } = isKnown ? error : new Obstacle(cause);
  return { summary: { code, message, details }, detail: isKnown ? null : error.message };
}
