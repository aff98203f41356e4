// A program or an agent has no form to guide it, so an error says what to do next. It names only what the role can see.
import type { RunContext } from "../operations/context.ts";
import { reachableModels } from "../operations/describe/model-summary.ts";
import { findGrant } from "../operations/grant.ts";
import { modelNamedBy } from "../operations/requests.ts";
import type { ErrorBody, ErrorCode } from "../wire/errors.ts";

const MOST_NAMED = 100;

const HINTS: Partial<Record<ErrorCode, string>> = {
  BAD_REQUEST: "Compare the arguments with the tool's schema, and send them again.",
  MODEL_NOT_ALLOWED: "Use one of the models in details.available.",
  FIELD_NOT_ALLOWED:
    "Use the fields in details.available. describe_schema says which can be filtered, sorted and written.",
  RELATION_NOT_ALLOWED: "Use the relations in details.available, or query the other model by itself.",
  TENANT_SCOPE_REQUIRED: "No other arguments will help. An administrator must complete this account.",
  WRITE_DISABLED: "No other arguments will help. describe_schema lists the writes that you may make.",
  NOT_FOUND: "Find the record with query, and pass its key as it is.",
  CONFLICT: "Read the record again, and decide afresh before you retry.",
  VALIDATION_ERROR: "Correct what the message and details.fields name, and send it again.",
  QUERY_BUDGET_EXCEEDED: "Ask for less at a time: fewer rows, fields or includes, or narrower filters.",
  MAX_AFFECTED_ROWS_EXCEEDED: "Narrow the filters, or change the records in several smaller calls.",
  UNAVAILABLE: "Wait a few seconds, and send the same call again.",
};

export function withAdvice(context: RunContext, args: unknown, error: ErrorBody): ErrorBody {
  const hint = HINTS[error.code];
  const available = namesFor(context, args, error.code)?.slice(0, MOST_NAMED);
  return { ...error, details: { ...(hint && { hint }), ...(available && { available }), ...error.details } };
}

function namesFor(context: RunContext, args: unknown, code: ErrorCode): string[] | undefined {
  if (code === "MODEL_NOT_ALLOWED") return reachableModels(context).map(({ name }) => name);
  if (code !== "FIELD_NOT_ALLOWED" && code !== "RELATION_NOT_ALLOWED") return undefined;
  const grant = findGrant(context, modelNamedBy(args) ?? "");
  if (code === "RELATION_NOT_ALLOWED") return [...(grant?.relations.keys() ?? [])];
  return [...(grant?.fields.values() ?? [])]
    .filter(({ views }) => Object.values(views).includes(true))
    .map(({ name }) => name);
}
