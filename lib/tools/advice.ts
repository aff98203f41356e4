// A program or an agent has no form to guide it, so an error says what to do next. It names only what the role can see.
import type { RunContext } from "../operations/context.ts";
import { reachableModels } from "../operations/describe/model-summary.ts";
import { findGrant } from "../operations/grant.ts";
import { modelNamedBy } from "../operations/requests.ts";
import type { Grant } from "../policy/grant.ts";
import type { FieldAccess } from "../policy/policy.ts";
import { isJsonObject } from "../views/json.ts";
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
  MODEL_CLOSED: "No other arguments will help. An administrator must update the policy; other models still work.",
  UNAVAILABLE: "Wait a few seconds, and send the same call again.",
  OUTCOME_UNKNOWN: "Don't send it again until you have read the record: the write may have gone through.",
};

interface Call {
  name: string;
  args: unknown;
}

export function withAdvice(context: RunContext, call: Call, error: ErrorBody): ErrorBody {
  const hint = hintFor(call, error);
  const available = namesFor(context, call, error)?.slice(0, MOST_NAMED);
  return { ...error, details: { ...(hint && { hint }), ...(available && { available }), ...error.details } };
}

/** One code can have several causes, and the usual hint would send the caller round in a circle. */
function hintFor({ name }: Call, { code, details }: ErrorBody): string | undefined {
  if (code === "NOT_FOUND" && name === "get_approval") return "Pass the id under `approval` in your write's result.";
  if (code === "CONFLICT" && details.blocked_by) return "The same call will fail until no record refers to this one.";
  if (code === "VALIDATION_ERROR" && details.reason) return "Send it again with a `reason` that says why.";
  return HINTS[code];
}

function namesFor(context: RunContext, call: Call, { code, details }: ErrorBody): string[] | undefined {
  if (code === "MODEL_NOT_ALLOWED") return reachableModels(context).map(({ name }) => name);
  if (code !== "FIELD_NOT_ALLOWED" && code !== "RELATION_NOT_ALLOWED") return undefined;
  const grant = findGrant(context, modelNamedBy(call.args) ?? "");
  if (code === "RELATION_NOT_ALLOWED") return [...(grant?.relations.keys() ?? [])];
  return [...(grant?.fields.values() ?? [])]
    .filter(usableInPlaceOf(String(details.field), call, grant))
    .map(({ name }) => name);
}

function usableInPlaceOf(refused: string, { name, args }: Call, grant?: Grant): (field: FieldAccess) => boolean {
  const isWritten = isJsonObject(args) && isJsonObject(args.data) && Object.hasOwn(args.data, refused);
  if (isWritten) return ({ views }) => views[name === "create" ? "create" : "update"];
  // A field that the role reads is refused only where its clear, stored value is needed.
  const needsClear = grant?.fields.get(refused)?.views.load;
  return ({ views, action, settings }) => views.load && (!needsClear || (action === "allow" && !settings.computed));
}
