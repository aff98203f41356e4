import type { Logger } from "pino";
import { DatabaseFault } from "../db/fault.ts";
import { type ErrorBody, errorBody, LouverError } from "../wire/errors.ts";

/** What the caller is told of anything thrown. Whatever is not a deliberate refusal is also logged. */
export function failureBody(logger: Logger, error: unknown, requestId: string): ErrorBody {
  if (error instanceof LouverError) return errorBody(error);
  logger.error({ request_id: requestId, error: withoutData(error) }, "A request failed");
  if (!(error instanceof DatabaseFault)) return errorBody(error);
  return errorBody(new LouverError("UNAVAILABLE", "The database is not answering. Try again in a moment."));
}

// An error's message may quote a row, so the log gets only its kind and where it was thrown.
function withoutData(error: unknown): object {
  if (error instanceof DatabaseFault) return { name: error.name, kind: error.kind, code: error.code };
  if (!(error instanceof Error)) return { name: typeof error };
  const frames = error.stack?.split("\n").slice(error.message.split("\n").length);
  return { name: error.name, stack: frames?.map((frame) => frame.trim()) };
}
