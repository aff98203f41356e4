import { NAME_FILTERS } from "../name-filters.ts";
import { matchesRecord } from "../record-filter.ts";
import { type AuditFilter, ROUTINE_ACTIONS } from "../select-entries.ts";
import { storableName } from "../storable.ts";
import type { StoreRecord } from "./audit-store.ts";
import { byTimeAndNumber } from "./store-order.ts";

/** The test that the database makes in SQL, for a store that has none. */
export function matchesAuditFilter(record: StoreRecord, filter: AuditFilter): boolean {
  const { id, success, error_code, notable, timestamp_gte, timestamp_lt, olderThan } = filter;
  const hasName = (column: (typeof NAME_FILTERS)[number]): boolean => {
    const name = filter[column];
    return name === undefined || record[column] === storableName(name);
  };
  return (
    NAME_FILTERS.every(hasName) &&
    (id === undefined || record.id === id) &&
    (success === undefined || record.success === success) &&
    (error_code === undefined || record.error?.code === error_code) &&
    (!notable || !record.success || !ROUTINE_ACTIONS.includes(record.action)) &&
    (timestamp_gte === undefined || record.timestamp >= timestamp_gte) &&
    (timestamp_lt === undefined || record.timestamp < timestamp_lt) &&
    (olderThan === undefined || byTimeAndNumber(record, olderThan) > 0) &&
    (filter.record === undefined || matchesRecord({ ...record, vault: null }, filter.record))
  );
}
