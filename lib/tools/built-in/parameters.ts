// The built-in tools' arguments, described for a language model. The operations themselves do the checking.
import { z } from "zod";
import { FILTER_OPERATORS } from "../../wire/records.ts";

const fieldFilter = z.strictObject({
  field: z.string().describe("A field that describe_schema marks as filterable"),
  op: z.enum(FILTER_OPERATORS),
  value: z
    .unknown()
    .optional()
    .describe(
      "A list for in and not_in, a pair for between, true or false for is_null, which is the only way to find nulls. Dates are ISO 8601 text.",
    ),
});

const includeOne = { relation: z.string(), select: z.array(z.string()).optional() };
const key = z.union([z.string(), z.int()]);

export const PARAMETERS = {
  model: z.string().describe("A model's name, from describe_schema"),
  id: key.describe("A record's `key`, exactly as query or create gave it"),
  ids: z.array(key).describe("Records' keys"),
  filters: z
    .array(z.union([fieldFilter, z.strictObject({ or: z.array(fieldFilter).describe("Any one of these must hold") })]))
    .describe("All of these must hold"),
  search: z.string().describe("Words to find in any text field"),
  select: z.array(z.string()).describe("The fields to give. By default, all that you may read."),
  order: z.array(z.strictObject({ field: z.string(), direction: z.enum(["asc", "desc"]).optional() })),
  include: z
    .array(z.strictObject({ ...includeOne, include: z.array(z.looseObject(includeOne)).optional() }))
    .describe("Related records to give with each row, under the relation's name"),
  view: z.string().describe("A named view of the model, in place of select and include"),
  limit: z.int().min(1).describe("The most rows to give. The default is 50."),
  cursor: z.string().describe("The last page's next_cursor. Keep the other arguments the same."),
  data: z
    .record(z.string(), z.unknown())
    .describe('Values by field. Write decimals as text, such as "19.90". Never send back a masked value.'),
  patch: z
    .record(z.string(), z.unknown())
    .describe(
      'Only the fields to change. null clears a field, objects merge and lists replace. In place of a value: {"$increment": n}, {"$decrement": n}, {"$append": [..]}, {"$remove": [..]}, {"$set": v} or {"$unset": true}. Write decimals as text.',
    ),
  expected: z
    .record(z.string(), z.unknown())
    .describe(
      "The values that you last saw. If one has changed since, nothing is written and you get the present ones.",
    ),
  reason: z.string().describe("Why, for the audit log. Some models require it."),
};
