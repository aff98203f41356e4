import { z } from "zod";
import { isJsonObject } from "../../views/json.ts";
import { stringifyJson } from "../../views/json-text.ts";
import { FILTER_OPERATORS } from "../../wire/records.ts";
import { COLUMN_WIDTH, type ListFilter, RELATIVE_PERIOD, SAVED_VIEW_LIMITS } from "../../wire/saved-views.ts";
import { boundedList, boundedTree } from "../request-lists.ts";
import { fieldFilter, queryRequest, REQUEST_LIMITS } from "../requests.ts";

const { model, search, order, view, select } = queryRequest.shape;
const id = z.uuid("Expected the id of a saved view");

const relativeFilter = fieldFilter.extend({
  op: z.literal("within"),
  value: z.string().regex(RELATIVE_PERIOD, "Expected a period, such as today, last_7_days or this_month"),
});
const plainFilter = fieldFilter.extend({
  op: z.enum(FILTER_OPERATORS, `Expected one of ${FILTER_OPERATORS.join(", ")}, within`),
});
const anyOfFilter = z.strictObject({ or: z.lazy(() => filters) });
const filter = z.unknown().transform((input, context): ListFilter => {
  const { or, op } = isJsonObject(input) ? input : {};
  const parsed = (or !== undefined ? anyOfFilter : op === "within" ? relativeFilter : plainFilter).safeParse(input);
  for (const { message, path } of parsed.error?.issues ?? []) context.addIssue({ code: "custom", message, path });
  return parsed.data ?? z.NEVER;
});
const filters: z.ZodType<ListFilter[]> = boundedTree(filter, "or", REQUEST_LIMITS.list);

const width = z.strictObject({
  field: fieldFilter.shape.field,
  width: z.int().min(COLUMN_WIDTH.least).max(COLUMN_WIDTH.most),
});
const settings = z
  .strictObject({ search, filters, order, view, columns: select, widths: boundedList(width, REQUEST_LIMITS.list) })
  .partial()
  .refine(
    (given) => Buffer.byteLength(stringifyJson(given)) <= SAVED_VIEW_LIMITS.bytes,
    `A view holds at most ${SAVED_VIEW_LIMITS.bytes} bytes. Use fewer or shorter filters`,
  );
const name = z
  .string()
  .trim()
  .min(1, "Give the view a name")
  .max(SAVED_VIEW_LIMITS.name, `Use at most ${SAVED_VIEW_LIMITS.name} characters`)
  .regex(/^\P{Cc}*$/u, "Use one line of text");
const shared_with = z.string().min(1).max(REQUEST_LIMITS.name).nullable().optional();

export const listViewsRequest = z.strictObject({ model: model.optional() });
export const createViewRequest = z.strictObject({ model, name, shared_with, settings });
export const updateViewRequest = z.strictObject({
  id,
  name: name.optional(),
  shared_with,
  settings: settings.optional(),
});
export const deleteViewRequest = z.strictObject({ id });
