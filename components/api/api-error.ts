import type { JsonObject } from "@/lib/views/json";
import { ERROR_STATUS, type ErrorBody, type ErrorCode } from "@/lib/wire/errors";

/** A refusal or a failure, from the API or from a server action. Its message is fit to show. */
export class ApiError extends Error {
  readonly code: ErrorCode;
  readonly status: number;
  readonly details: JsonObject;

  constructor({ code, message, details }: ErrorBody) {
    super(message);
    this.name = "ApiError";
    this.code = code;
    this.status = ERROR_STATUS[code];
    this.details = details ?? {};
  }
}

/** Anything thrown by a request, as an `ApiError`. What is not one already means that no reply came. */
export function toApiError(error: unknown): ApiError {
  if (error instanceof ApiError) return error;
  return new ApiError({
    code: "UNAVAILABLE",
    message: "Louver did not answer. Check your connection, then try again.",
    details: {},
  });
}
