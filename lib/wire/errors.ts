import type { JsonObject } from "../views/json.ts";

export const ERROR_STATUS = {
  BAD_REQUEST: 400,
  UNAUTHENTICATED: 401,
  MODEL_NOT_ALLOWED: 403,
  FIELD_NOT_ALLOWED: 403,
  RELATION_NOT_ALLOWED: 403,
  TENANT_SCOPE_REQUIRED: 403,
  WRITE_DISABLED: 403,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  METHOD_NOT_ALLOWED: 405,
  CONFLICT: 409,
  PAYLOAD_TOO_LARGE: 413,
  VALIDATION_ERROR: 422,
  QUERY_BUDGET_EXCEEDED: 422,
  MAX_AFFECTED_ROWS_EXCEEDED: 422,
  RATE_LIMITED: 429,
  INTERNAL_ERROR: 500,
  UNAVAILABLE: 503,
  OUTCOME_UNKNOWN: 503,
  MODEL_CLOSED: 503,
} as const;
export type ErrorCode = keyof typeof ERROR_STATUS;

/**
 * `details` holds, by code:
 * - VALIDATION_ERROR: `fields`, a message for each faulty field, and `reason` when a reason is missing.
 * - CONFLICT: `current`, the present values, after a stale save; `blocked_by`, a list of `{ model, label, filters }`,
 *   after a delete.
 * - RATE_LIMITED: `retry_after_seconds`, which is also sent as `Retry-After`.
 */
export interface ErrorBody {
  code: ErrorCode;
  message: string;
  details: JsonObject;
}

/** A refusal or failure whose message is safe to show to the caller. */
export class LouverError extends Error {
  readonly code: ErrorCode;
  readonly details: JsonObject;

  constructor(code: ErrorCode, message: string, details: JsonObject = {}, options?: ErrorOptions) {
    super(message, options);
    this.name = "LouverError";
    this.code = code;
    this.details = details;
  }
}

/** What a caller may be told of anything thrown. Only a `LouverError` speaks for itself. */
export function errorBody(error: unknown): ErrorBody {
  return error instanceof LouverError
    ? { code: error.code, message: error.message, details: error.details }
    : {
        code: "INTERNAL_ERROR",
        message: "Something went wrong in Louver. The server's log has the cause.",
        details: {},
      };
}

/** A fault in how Louver was set up. A command prints the message alone, with no stack trace. */
export class SetupError extends Error {
  override name = "SetupError";
}
