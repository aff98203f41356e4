import { z } from "zod";
import { isJsonObject } from "../../views/json.ts";
import { DATE_ORDERS, DECIMAL_MARKS, IMPORT_ENCODINGS, IMPORT_MODES } from "../../wire/imports.ts";
import { REQUEST_LIMITS } from "../requests.ts";

const name = z.string().max(REQUEST_LIMITS.name);
// Not `z.record`, which would drop a column named `__proto__`.
const mapping = z.custom<Record<string, string | null>>(
  (input) => isJsonObject(input) && Object.values(input).every((field) => field === null || typeof field === "string"),
  "Expected a field's name or null for each column",
);

export const importOptions = z
  .strictObject({
    encoding: z.enum(IMPORT_ENCODINGS),
    delimiter: z.string().length(1),
    sheet: name,
    header_row: z.int().min(1),
    mapping,
    date_order: z.enum(DATE_ORDERS),
    decimal_mark: z.enum(DECIMAL_MARKS),
    time_zone: name,
  })
  .partial();

export const importRequest = z.strictObject({
  model: name,
  mode: z.enum(IMPORT_MODES),
  options: importOptions.optional(),
  reason: z.string().max(REQUEST_LIMITS.reason).optional(),
  plan: name.optional(),
  file_name: name.optional(),
});
