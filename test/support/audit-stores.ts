import type { AuditStore, StoreCall, StoreRecord } from "../../lib/audit/stores/audit-store.ts";
import { matchesAuditFilter } from "../../lib/audit/stores/matches-filter.ts";
import { byTimeAndNumber } from "../../lib/audit/stores/store-order.ts";
import { newEntry } from "../../lib/operations/record-event.ts";

export const PATIENT_CALL: StoreCall = {
  signal: new AbortController().signal,
  timeoutMs: 60_000,
  reportDamage: () => undefined,
};

/** Record number `seq`, made that many seconds into March 2001. */
export function sampleRecord(seq: number, parts: Partial<StoreRecord> = {}): StoreRecord {
  return {
    ...newEntry({ tool: "query", action: "read" }, "v"),
    id: `00000000-0000-7000-8000-${String(seq).padStart(12, "0")}`,
    seq: String(seq),
    timestamp: new Date(Date.parse("2001-03-01T00:00:00Z") + seq * 1000).toISOString(),
    vault: null,
    ...parts,
  };
}

/** A store as a user might write one. It keeps every copy that it is given. */
export function memoryStore(name: string, records: StoreRecord[] = []): AuditStore & { records: StoreRecord[] } {
  return {
    name,
    records,
    write: async (given) => void records.push(...given),
    query: async (filter, limit) =>
      records
        .filter((record) => matchesAuditFilter(record, filter))
        .sort(byTimeAndNumber)
        .slice(0, limit),
  };
}
