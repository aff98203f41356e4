import { getOwn } from "../views/json.ts";
import type { AuditEntry } from "./entry.ts";

/** Finds the records in which one row appears. */
export interface RecordFilter {
  model: string;
  /** The row's key in each form in which the log may hold it. */
  keys: string[];
  /** Only the successful writes to the row. */
  writesOnly?: boolean;
  /**
   * The models whose records may be found, each with the fields that may have chosen its rows. That a row was in a list
   * says that it met the list's filter. A record on no model is always found.
   */
  askable: Record<string, string[]>;
  /** The models in whose records the row is not found as a related one, since the link is hidden from the reader. */
  unlinked?: string[];
}

export const WRITE_ACTIONS = ["create", "update", "delete"];

/** For stores without SQL: the same test as `recordCondition`. */
export function matchesRecord(
  entry: AuditEntry,
  { model, keys, writesOnly, askable, unlinked }: RecordFilter,
): boolean {
  const holdsKey = (held: string[] = []): boolean => keys.some((key) => held.includes(key));
  const isOwn = entry.model === model && holdsKey(entry.record_keys);
  if (writesOnly) return isOwn && entry.success && WRITE_ACTIONS.includes(entry.action);
  if (!isOwn && !holdsKey(getOwn(entry.related_keys, model))) return false;
  if (entry.model === null) return true;
  if (!isOwn && unlinked?.includes(entry.model)) return false;
  const fields = getOwn(askable, entry.model);
  return fields !== undefined && entry.fields_queried.every((name) => fields.includes(name));
}
