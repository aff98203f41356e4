// The shape of each request on records. Names and values are checked later, against the caller's grant.
import { z } from "zod";
import { isJsonObject, isJsonValue, type JsonObject, type JsonValue } from "../views/json.ts";
import { AGGREGATE_FUNCTIONS } from "../wire/aggregates.ts";
import { LouverError } from "../wire/errors.ts";
import { FILTER_OPERATORS, type Filter, type Include } from "../wire/records.ts";
import { assertShallow } from "../wire/request-json.ts";
import { boundedList, boundedTree } from "./request-lists.ts";

export const REQUEST_LIMITS = {
  name: 300,
  key: 8000,
  search: 500,
  reason: 2000,
  list: 1000,
  /** In all of a request's filters. SQLite binds up to five forms of each, and 32,766 in all. */
  filterValues: 5000,
  /** The text of `contains` and its like. SQLite takes a pattern of 50,000 bytes, and a letter may need eleven. */
  pattern: 4000,
  ids: 100_000,
  cursor: 8000,
};

const JSON_VALUE = "a JSON value, with dates and long numbers as text";

const name = z.string().max(REQUEST_LIMITS.name);
const listOf = <Item>(item: z.ZodType<Item>): z.ZodType<Item[]> => boundedList(item, REQUEST_LIMITS.list);
// Not `z.record` or `z.json`: they would drop a field named `__proto__` and refuse exact numbers.
const values = z.custom<JsonObject>((input) => isJsonObject(input) && isJsonValue(input), {
  error: ({ input }) => whyNotValues(input),
});
export const fieldFilter = z.strictObject({
  field: name,
  op: z.enum(FILTER_OPERATORS),
  value: z.custom<JsonValue>(isJsonValue, `Expected ${JSON_VALUE}`).optional(),
});
const anyOfFilter = z.strictObject({ or: z.lazy(() => listOf(filter)) });

// A union would report "invalid input" and hide which part is wrong.
const filter: z.ZodType<Filter> = z.unknown().transform((input, context): Filter => {
  const parsed = (isJsonObject(input) && "or" in input ? anyOfFilter : fieldFilter).safeParse(input);
  for (const { message, path } of parsed.error?.issues ?? []) context.addIssue({ code: "custom", message, path });
  return parsed.data ?? z.NEVER;
});
const include: z.ZodType<Include> = z.strictObject({
  relation: name,
  select: listOf(name).optional(),
  include: z.lazy(() => listOf(include)).optional(),
});

const onModel = { model: name };
export const onRecord = {
  ...onModel,
  key: z.union(
    [z.string().max(REQUEST_LIMITS.key), z.int().transform(String)],
    "Expected a key, as text or a whole number",
  ),
};
const reason = { reason: z.string().max(REQUEST_LIMITS.reason).optional() };
const matching = {
  filters: boundedTree(filter, "or", REQUEST_LIMITS.list).optional(),
  search: z.string().max(REQUEST_LIMITS.search).optional(),
};
const shaping = {
  select: listOf(name).optional(),
  include: boundedTree(include, "include", REQUEST_LIMITS.list).optional(),
  view: name.optional(),
  labels: z.boolean().optional(),
};

export const modelRequest = z.strictObject(onModel);
export const viewRequest = z.strictObject({ ...onModel, view: name });
export const countRequest = z.strictObject({ ...onModel, ...matching });
export const queryRequest = z.strictObject({
  ...onModel,
  ...matching,
  ...shaping,
  order: listOf(z.strictObject({ field: name, direction: z.enum(["asc", "desc"]).optional() })).optional(),
  limit: z.int().min(1).optional(),
  cursor: z.string().max(REQUEST_LIMITS.cursor).optional(),
});
const aggregation = z.strictObject({
  function: z.enum(AGGREGATE_FUNCTIONS),
  field: name.optional(),
  alias: name.min(1),
});
export const aggregateRequest = queryRequest.pick({ model: true, filters: true, order: true, limit: true }).extend({
  aggregations: listOf(aggregation).refine((list) => list.length > 0, "Give at least one"),
  group_by: listOf(name).optional(),
});
export const getRequest = z.strictObject({ ...onRecord, ...shaping });
export const createRequest = z.strictObject({ ...onModel, ...reason, data: values, restores: name.optional() });
export const restoreOfferRequest = z.strictObject({ ...onRecord, deletion: name.optional() });
export const updateRequest = z.strictObject({ ...onRecord, ...reason, data: values, expected: values.optional() });
const bulkTarget = z.strictObject({
  ...onModel,
  ...reason,
  ...matching,
  ids: boundedList(onRecord.key, REQUEST_LIMITS.ids).optional(),
  expected_count: z.int().min(0).optional(),
});
function checkTarget(
  { ids, filters, search, expected_count }: z.output<typeof bulkTarget>,
  context: z.RefinementCtx,
): void {
  // Without a count to hold it to, a forgotten filter would change every row.
  const isOpenEnded = !ids && !filters?.length && !search?.trim() && expected_count === undefined;
  if (isOpenEnded && filters)
    context.addIssue({ code: "custom", message: "Give at least one filter", path: ["filters"] });
  else if (isOpenEnded || (ids && (filters || search)))
    context.addIssue({ code: "custom", message: "Give either ids or filters" });
}
export const bulkUpdateRequest = bulkTarget.extend({ data: values }).superRefine(checkTarget);
export const bulkDeleteRequest = bulkTarget.superRefine(checkTarget);
export const deletePreviewRequest = bulkTarget
  .omit({ reason: true, expected_count: true })
  .refine(({ ids, filters, search }) => !ids || !(filters || search), "Give either ids or filters");
export const revealRequest = z.strictObject({ ...onRecord, ...reason, field: name });
export const deleteRequest = z.strictObject({ ...onRecord, ...reason });

function whyNotValues(input: unknown): string {
  const wrong = isJsonObject(input) ? Object.keys(input).find((field) => !isJsonValue(input[field])) : undefined;
  return wrong === undefined ? "Expected an object of fields" : `"${wrong}" needs ${JSON_VALUE}`;
}

/** Throws `BAD_REQUEST`, naming the first part that is wrong. */
export function parseRequest<Request>(schema: z.ZodType<Request>, input: unknown): Request {
  assertShallow(input);
  const parsed = schema.safeParse(input);
  if (parsed.success) return parsed.data;
  throw malformedRequest(parsed.error.issues[0]);
}

export function malformedRequest(issue: z.core.$ZodIssue | undefined): LouverError {
  const path = z.core.toDotPath(issue?.path ?? []);
  return new LouverError("BAD_REQUEST", `${path ? `${path}: ` : ""}${issue?.message.slice(0, 500)}.`, { path });
}

/** The model that a request names, so that the record of a malformed one says what it was aimed at. */
export function modelNamedBy(input: unknown): string | undefined {
  return isJsonObject(input) ? name.safeParse(input.model).data : undefined;
}
