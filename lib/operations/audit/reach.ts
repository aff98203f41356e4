import type { AuditEntry } from "../../audit/entry.ts";
import { convertValue } from "../../policy/convert-value.ts";
import type { BoundScope, Grant } from "../../policy/grant.ts";
import { getOwn, type JsonObject, jsonEqual } from "../../views/json.ts";

/** What a record holds of rows, with its vault's values back in their places. No reader gets this as it is. */
export interface RowData {
  before: JsonObject | null;
  after: JsonObject | null;
  scopes: JsonObject;
}

export function rowDataOf({ before_snapshot, after_snapshot, scopes_injected, vault }: AuditEntry): RowData {
  return {
    before: before_snapshot && { ...before_snapshot, ...vault?.before },
    after: after_snapshot && { ...after_snapshot, ...vault?.after },
    scopes: { ...scopes_injected, ...vault?.scopes },
  };
}

/**
 * Whether the record proves that all of its rows were within the reader's scope: it ran under the same scope,
 * or the row that it wrote was inside it both before and after.
 */
export function isWithinReach(grant: Grant, { before, after, scopes }: RowData): boolean {
  const snapshots = [before, after].filter((snapshot) => snapshot !== null);
  return grant.scopes.every(
    (scope) => meets(scopes, scope) || (snapshots.length > 0 && snapshots.every((snapshot) => meets(snapshot, scope))),
  );
}

function meets(values: JsonObject, { column, value }: BoundScope): boolean {
  const held = getOwn(values, column.name) ?? null;
  const converted = held === null ? undefined : convertValue(column.type, held);
  return converted !== undefined && "value" in converted && jsonEqual(converted.value, value);
}
