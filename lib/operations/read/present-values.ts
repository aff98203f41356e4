import type { Overflow, StoredRow } from "../../db/statements/selection.ts";
import { REDACTED } from "../../policy/masking.ts";
import { protectValue, type ReadView } from "../../policy/parts/protect-parts.ts";
import type { FieldAccess } from "../../policy/policy.ts";
import { isJsonValue, type JsonObject, type JsonValue, setOwn } from "../../views/json.ts";
import type { Services } from "../context.ts";
import { describeForLog } from "../safe-errors.ts";

/** One field of a stored row, as the role receives it. */
export function presentValue(
  services: Services,
  field: FieldAccess,
  row: StoredRow,
  view: ReadView = "load",
): JsonValue {
  if (field.action === "redact") return REDACTED;
  const value = field.settings.computed ? computedValue(services, field, row) : row.value(field.column);
  return protectValue(field, value, services.keyring, view);
}

export function presentValues(
  services: Services,
  fields: FieldAccess[],
  row: StoredRow,
  view: ReadView = "load",
): JsonObject {
  const values: JsonObject = {};
  for (const field of fields) setOwn(values, field.name, presentValue(services, field, row, view));
  return values;
}

/** A failure gives NULL and is logged, so that one odd row can still be listed and put right. */
function computedValue({ logger }: Services, { name, settings }: FieldAccess, row: StoredRow): JsonValue {
  const inputs = settings.computed?.reads.map((column) => [column.name, row.value(column)]) ?? [];
  try {
    const value = settings.computed?.compute(Object.fromEntries(inputs)) ?? null;
    if (isJsonValue(value)) return value;
    throw new TypeError("A computed field must give a JSON value.");
  } catch (error) {
    logger.error({ field: name, ...describeForLog(error) }, "A computed field failed");
    return null;
  }
}

/** What a list gives in place of a value that is binary or too large. */
export function listedOverflow({ action, column, settings }: FieldAccess, row: StoredRow): Overflow | undefined {
  if (action !== "allow" || settings.computed) return undefined;
  const overflow = row.overflow(column);
  // A binary key is read whole, and is still listed by its length.
  const bytes = !overflow && column.type.kind === "binary" ? row.value(column) : null;
  return typeof bytes === "string" ? { length: Buffer.byteLength(bytes, "base64") } : overflow;
}
