import type { AuditEntry } from "../../lib/audit/entry.ts";
import type { RunContext, Services } from "../../lib/operations/context.ts";
import {
  countRecords,
  deleteRecord,
  describeModel,
  getRecord,
  queryRecords,
  updateRecord,
} from "../../lib/operations/index.ts";
import { LouverError } from "../../lib/wire/errors.ts";
import { actAs } from "./shop.ts";

const PAID = [{ field: "status", op: "eq", value: "paid" }];

/** Each kind of record, with how many of every hundred are of it. */
const MIX: [share: number, run: (context: RunContext) => Promise<unknown>][] = [
  [15, (context) => queryRecords(context, { model: "orders", filters: PAID, limit: 50, labels: true })],
  [10, (context) => queryRecords(context, { model: "customers", limit: 50 })],
  [5, (context) => queryRecords(context, { model: "customers", search: "Customer 19981" })],
  [15, (context) => countRecords(context, { model: "orders", filters: PAID })],
  [10, (context) => describeModel(context, { model: "orders" })],
  [20, (context) => getRecord(context, { model: "orders", key: "1", labels: true })],
  [12, (context) => getRecord(context, { model: "customers", key: "1" })],
  [7, (context) => updateRecord(context, { model: "orders", key: "1", data: { status: "sent" }, reason: "Shipped" })],
  [3, (context) => updateRecord(context, { model: "customers", key: "1", data: { note: "Asked for a call back" } })],
  [2, (context) => getRecord(context, { model: "orders", key: "2" })],
  [1, (context) => deleteRecord(context, { model: "orders", key: "1" })],
];

/** A hundred records to copy, made by the real operations so that they hold all that real ones do. */
export async function makeSpecimens(services: Services): Promise<AuditEntry[]> {
  const specimens: AuditEntry[] = [];
  for (const [share, run] of MIX) {
    const context = actAs(services, "support", "1");
    await run(context).catch((error: unknown) => {
      if (!(error instanceof LouverError && ["NOT_FOUND", "WRITE_DISABLED"].includes(error.code))) throw error;
    });
    const [entry] = await services.audit.query({ request_id: context.requestId }, 1);
    if (!entry) throw new Error("An operation left no record.");
    specimens.push(...Array<AuditEntry>(share).fill(entry));
  }
  return specimens;
}
