// A deleted row as its audit record holds it, and who may have it back.
import type { AuditEntry } from "../../audit/entry.ts";
import type { Column } from "../../policy/catalogue.ts";
import type { Grant } from "../../policy/grant.ts";
import type { FieldAccess } from "../../policy/policy.ts";
import { appearsIn } from "../../views/access-modes.ts";
import { getOwn, type JsonValue } from "../../views/json.ts";
import { LouverError } from "../../wire/errors.ts";
import { rowDataOf } from "../audit/reach.ts";
import { showKey } from "../audit/show-values.ts";
import { keyCells, readsKeyInClear } from "../record-key.ts";
import type { Run } from "../record-operation.ts";

const NOT_ALL_READ = "Only a role that reads all of a record in clear can restore it, and yours does not.";
const NO_SNAPSHOT = "The audit log kept none of this record's values, since snapshots were off when it was deleted.";

/** The old value of each column that an insert can set and that the log holds. Throws when the role may not have them. */
export function recordedRow({ context, grant, store }: Run, deletion: AuditEntry): Map<Column, JsonValue> {
  assertReadsWholeRow(grant);
  const { before } = rowDataOf(deletion);
  if (!before) throw new LouverError("CONFLICT", NO_SNAPSHOT);

  const values = new Map<Column, JsonValue>();
  for (const column of storedColumns(grant)) {
    // An access mode may have been narrowed since the snapshot was taken.
    const isLoaded = grant.fields.get(column.name)?.views.load && column.privileges.insert;
    const value = isLoaded ? getOwn(before, column.name) : undefined;
    if (value !== undefined) values.set(column, value);
  }
  // A snapshot may be cut down to fields that leave the key out, but the record names its row in any case.
  const { keyring } = context.services;
  const cells = keyCells(keyring, grant, showKey(keyring, grant, deletion.record_keys[0] ?? "") ?? "");
  if (!cells) throw new LouverError("CONFLICT", "The key that this record had can no longer be read.");
  for (const [at, column] of grant.model.keyColumns.entries()) {
    if (!values.has(column) && !isComputed(column)) values.set(column, store.dialect.decode(column, cells[at] ?? null));
  }
  return values;
}

export function assertReadsWholeRow(grant: Grant): void {
  if (!readsWholeRow(grant)) throw new LouverError("FORBIDDEN", NOT_ALL_READ);
}

/** The columns whose values the database does not work out from the others. */
export function storedColumns({ model }: Grant): Column[] {
  return model.table.columns.filter((column) => !isComputed(column));
}

function isComputed({ generated, isIdentity }: Column): boolean {
  return generated === "always" && !isIdentity;
}

/** Decided by the policy alone, so that the answer tells nothing of the row. What nobody reads back does not count. */
function readsWholeRow(grant: Grant): boolean {
  const isClear = ({ action, parts }: FieldAccess): boolean =>
    action === "allow" || (parts?.whole.action === "allow" && parts.whole.mixedBy === "modes");
  const isRead = ({ name }: Column): boolean => {
    const field = grant.access.fields.get(name);
    if (!field || !isClear(field)) return false;
    // Under a preview, the grant is narrower than the role's access.
    const granted = grant.fields.get(name);
    return !appearsIn("load", field.settings.modes) || (granted?.views.load === true && isClear(granted));
  };
  return readsKeyInClear(grant) && grant.model.table.columns.every(isRead);
}
