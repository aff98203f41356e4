// A user's store may return anything, so nothing of its answer is used before it has passed here.
import { z } from "zod";
import { isExactNumber, isJsonObject, isJsonValue, type JsonObject } from "../../views/json.ts";
import { LATENCY_BOUNDS_MS } from "../../wire/audit-metrics.ts";
import { ERROR_STATUS, type ErrorCode } from "../../wire/errors.ts";
import type { Tally, TallyPlan } from "../metrics/tally.ts";
import type { StoreRecord } from "./audit-store.ts";
import { StoreFault } from "./call-store.ts";

const name = z.string().nullable();
const names = z.array(z.string());
const amount = z.preprocess((value) => (isExactNumber(value) ? Number(value.text) : value), z.number().min(0));
const instant = z.iso.datetime({ precision: 3 });
// These two keep the object itself: Zod's copy would lose a `__proto__` key, which is a legal name.
const document = z.custom<JsonObject>((value) => isJsonObject(value) && isJsonValue(value));
const namesByModel = z.custom<Record<string, string[]>>(
  (value) => isJsonObject(value) && Object.values(value).every((list) => names.safeParse(list).success),
);

const storeRecord: z.ZodType<StoreRecord> = z.object({
  id: z.guid().lowercase(),
  seq: z.string().regex(/^\d{1,18}$/),
  timestamp: instant,
  request_id: z.string(),
  trace_id: name,
  tenant_id: name,
  user_id: name,
  roles: names,
  active_role: name,
  tool_name: z.string(),
  model: name,
  action: z.string(),
  success: z.boolean(),
  row_count: amount.nullable(),
  execution_time_ms: amount,
  record_keys: names,
  reason: name,
  inputs: document,
  policy_version: name,
  policies_applied: names,
  scopes_injected: document,
  fields_redacted: names,
  fields_queried: names,
  fields_read: namesByModel,
  related_keys: namesByModel,
  changed_fields: names,
  error: z
    .object({ code: z.enum(Object.keys(ERROR_STATUS) as ErrorCode[]), message: z.string(), details: document })
    .nullable(),
  before_snapshot: document.nullable(),
  after_snapshot: document.nullable(),
  vault: name,
});

const measures = z.object({
  operations: amount,
  refusals: amount,
  reveals: amount,
  total_ms: amount,
  max_ms: amount,
  latency_counts: z.array(amount).length(LATENCY_BOUNDS_MS.length + 1),
});

/** A copy with the known parts alone, or undefined for what is no audit record. */
export function checkRecord(value: unknown): StoreRecord | undefined {
  return storeRecord.safeParse(value).data;
}

export function checkTally(value: unknown, plan: TallyPlan): Tally {
  const cell = z.object({ start: z.number(), key: z.array(name).length(plan.groupBy.length), measures });
  const { data } = z.object({ cells: z.array(cell), countedFrom: instant.nullable() }).safeParse(value);
  if (!data) throw new StoreFault("Its metrics are not a tally.");
  return data;
}
