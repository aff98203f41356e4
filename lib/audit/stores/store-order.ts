import type { AuditPosition } from "../audit-row.ts";

/** A record's place among those of all stores. Two instances may use the same number at the same time. */
export interface StorePosition extends AuditPosition {
  id: string;
}

/** Negative when `one` is the newer, as a single store orders them. */
export function byTimeAndNumber(one: AuditPosition, other: AuditPosition): number {
  return descending(one.timestamp, other.timestamp) || descending(BigInt(one.seq), BigInt(other.seq));
}

export function newestFirst(one: StorePosition, other: StorePosition): number {
  return byTimeAndNumber(one, other) || descending(one.id, other.id);
}

/** The newest `limit` records, each id once. Of two copies, the earlier in the list is kept. */
export function newestOnce<Item extends StorePosition>(records: Item[], limit: number): Item[] {
  const byId = new Map<string, Item>();
  for (const record of records) if (!byId.has(record.id)) byId.set(record.id, record);
  return [...byId.values()].sort(newestFirst).slice(0, limit);
}

function descending<Value extends string | bigint>(one: Value, other: Value): number {
  return one === other ? 0 : one > other ? -1 : 1;
}
