import type { Logger } from "pino";
import { DatabaseFault } from "../db/fault.ts";
import { describeForLog } from "../operations/safe-errors.ts";
import { type ErrorBody, errorBody, LouverError } from "../wire/errors.ts";

/** What the caller is told of anything thrown. Whatever is not a deliberate refusal is also logged. */
export function failureBody(logger: Logger, error: unknown, requestId: string, traceId?: string | null): ErrorBody {
  if (error instanceof LouverError) return errorBody(error);
  logger.error({ request_id: requestId, trace_id: traceId, ...describeForLog(error) }, "A request failed");
  if (!(error instanceof DatabaseFault)) return errorBody(error);
  return errorBody(new LouverError("UNAVAILABLE", "The database is not answering. Try again in a moment."));
}
