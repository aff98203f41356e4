import { z } from "zod";
import { convertValue } from "../../policy/convert-value.ts";
import type { AuditQuery } from "../../wire/audit.ts";
import { onRecord, REQUEST_LIMITS } from "../requests.ts";

const name = z.string().max(REQUEST_LIMITS.key).optional();

const instant = z
  .string()
  .transform((text, context): string => {
    const time = toInstant(text);
    if (time === undefined)
      context.addIssue({ code: "custom", message: "Expected a time such as 2024-03-10T14:30:00Z" });
    return time ?? z.NEVER;
  })
  .optional();

/** The filters, for every request that reads the log. */
export const auditFilterShape = {
  user_id: name,
  tenant_id: name,
  model: name,
  action: name,
  tool_name: name,
  success: z.boolean().optional(),
  trace_id: name,
  timestamp_gte: instant,
  timestamp_lt: instant,
  active_role: name,
  request_id: name,
  record_key: name,
  error_code: name,
  notable: z.boolean().optional(),
};

/** For a request that can read other stores than the database. */
export const storeShape = { store: z.string().max(REQUEST_LIMITS.name).optional() };

export const auditQueryRequest: z.ZodType<AuditQuery> = z.strictObject({
  ...auditFilterShape,
  ...storeShape,
  limit: z.int().min(1).optional(),
  cursor: z.string().max(REQUEST_LIMITS.cursor).optional(),
});

const aboutRecord = {
  ...onRecord,
  limit: z.int().min(1).optional(),
  cursor: z.string().max(REQUEST_LIMITS.cursor).optional(),
};
export const recordHistoryRequest = z.strictObject(aboutRecord);
export const recordReadersRequest = z.strictObject({
  ...aboutRecord,
  field: z.string().max(REQUEST_LIMITS.name).optional(),
});

export const auditRecordRequest = z.strictObject({ id: z.string().max(REQUEST_LIMITS.name), ...storeShape });

/** A date or a time in the form that the log stores. One with no zone is in UTC, as the log is. */
export function toInstant(text: string): string | undefined {
  const checked = convertValue({ kind: "timestamp", zone: "optional", fraction_digits: 9 }, text);
  const parts = "value" in checked ? /^(.{19})(?:\.(\d+))?(.*)$/.exec(String(checked.value)) : null;
  if (!parts) return undefined;
  const [, seconds, fraction = "", zone] = parts;
  // Records fall on whole milliseconds, so rounding up keeps the meaning of both "from" and "before".
  const milliseconds = Math.ceil(Number(fraction.padEnd(9, "0")) / 1_000_000);
  const time = new Date(Date.parse(`${seconds}${zone || "Z"}`) + milliseconds);
  return time.getUTCFullYear() >= 1 && time.getUTCFullYear() <= 9999 ? time.toISOString() : undefined;
}
