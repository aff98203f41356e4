// The database's own error text may quote row data, so neither a caller nor the log ever gets it.
import { DatabaseFault } from "../db/fault.ts";
import { errorBody, LouverError } from "../wire/errors.ts";
import type { RunContext } from "./context.ts";

export function describeForLog(error: unknown): Record<string, string | undefined> {
  if (error instanceof DatabaseFault) return { fault: error.kind, code: error.code };
  if (!(error instanceof Error)) return { thrown: typeof error };
  if (process.env.NODE_ENV === "development" || process.env.LOUVER_DEBUG === "1") return { stack: error.stack };
  // Any message may quote a value, as BigInt's does, so the log has only the error's kind and where it was thrown.
  const frames = error.stack?.split("\n").slice(error.message.split("\n").length) ?? [];
  return { stack: [error.name, ...frames].join("\n") };
}

/** Anything thrown, as an error that is safe to show. What was not expected is logged. */
export function toLouverError(context: RunContext, error: unknown): LouverError {
  if (error instanceof LouverError) return error;
  const known = error instanceof DatabaseFault ? explainFault(context, error) : undefined;
  if (known && known.code !== "UNAVAILABLE") return known;
  const ids = { request_id: context.requestId, trace_id: context.traceId };
  context.services.logger.error({ ...ids, ...describeForLog(error) }, "An operation failed");
  const { code, message } = errorBody(error);
  return known ?? new LouverError(code, message);
}

/** Like `toLouverError`, after a look at whether the schema has changed under the statement that failed. */
export async function diagnose(context: RunContext, error: unknown): Promise<LouverError> {
  if (mayBeDrift(error)) await context.services.schema.refresh();
  return toLouverError(context, error);
}

/** An unknown column, table or operator is none of the faults that Louver expects. */
function mayBeDrift(error: unknown): boolean {
  return error instanceof DatabaseFault && ["unknown", "bad_value", "privilege"].includes(error.kind);
}

function explainFault({ services, policy, role }: RunContext, fault: DatabaseFault): LouverError | undefined {
  if (mayBeDrift(fault) && services.currentPolicy().models !== policy.models) {
    const message = "The database's tables have just changed. Nothing was written; try again.";
    return new LouverError("UNAVAILABLE", message, { schema_changed: true });
  }
  switch (fault.kind) {
    case "timeout": {
      const allowed = policy.roles.get(role)?.budget.statement_timeout_ms ?? null;
      const message = `The database took longer than the ${allowed} ms that statement_timeout_ms allows. Narrow the request.`;
      return new LouverError("QUERY_BUDGET_EXCEEDED", message, { limit: "statement_timeout_ms", allowed });
    }
    case "locked":
    case "deadlock":
      return new LouverError(
        "UNAVAILABLE",
        "Another program has this data locked. Nothing changed; try again shortly.",
      );
    case "unavailable":
      return new LouverError("UNAVAILABLE", "The database can't be reached just now. Try again shortly.");
    case "privilege":
      return new LouverError("FORBIDDEN", "Louver's database account lacks a privilege that this needs.");
    case "bad_value":
      return new LouverError("VALIDATION_ERROR", "A value does not fit the type of its field.", { fields: {} });
    default:
      return undefined;
  }
}
