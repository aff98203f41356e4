// A batch's writes as a request keeps them.
import type { StoredRow } from "../../db/statements/selection.ts";
import { keyCellsOf } from "../../db/statements/write-rows.ts";
import type { Column } from "../../policy/catalogue.ts";
import type { Keyring } from "../../policy/keyring.ts";
import type { Model } from "../../policy/policy.ts";
import { plainKey } from "../record-key.ts";
import type { BatchWrite } from "./batch.ts";
import { rowDigestOf, snapshotOf } from "./snapshot.ts";
import { digestOf, type StoredWrite } from "./stored-approval.ts";

export function storedWrites(writes: BatchWrite[]): StoredWrite[] {
  const created = new Set<string>();
  return writes.map(({ kind, grant: { model, scopes }, fields, before, after }) => {
    const row = rowName(model, before ?? after);
    if (!before) created.add(row);
    const named = kind === "create" ? [...(fields ?? []), ...scopes.map(({ column }) => column.name)] : fields;
    return {
      kind,
      model: model.name,
      key: before && !created.has(row) ? keyOf(model, before) : null,
      fields: named ?? null,
      before: before ? snapshotOf(model, before, named ?? []) : null,
      after: after ? snapshotOf(model, after, named ?? []) : null,
    };
  });
}

/**
 * Equal for two runs that find the same rows and write the same values. It leaves out what must differ between runs:
 * times, the keys of new rows, and references to those.
 */
export function digestOfWrites(keyring: Keyring, writes: BatchWrite[]): string {
  const grown = new Set(writes.filter(({ kind }) => kind === "create").map(({ grant }) => grant.model.table));
  const places = new Map<string, number>();
  const parts = writes.map(({ kind, grant: { model, scopes }, fields = [], before, after }, at) => {
    const earlier = before && places.get(rowName(model, before));
    const found = earlier ?? (before && rowDigestOf(keyring, model, before));
    places.set(rowName(model, after ?? before), at);
    const toNewRows = model.table.foreignKeys
      .filter(({ target }) => [...grown].some(({ schema, name }) => schema === target.schema && name === target.name))
      .flatMap(({ columns }) => columns);
    const isCompared = ({ name, type, privileges }: Column): boolean =>
      privileges.select &&
      fields.includes(name) &&
      !toNewRows.includes(name) &&
      !["date", "time", "timestamp"].includes(type.kind);
    const values = model.table.columns.filter(isCompared).map((column) => after?.value(column) ?? null);
    return [kind, model.name, found ?? null, fields, values, scopes.map(({ value }) => value)];
  });
  return digestOf(keyring, parts);
}

function keyOf(model: Model, row: StoredRow): string | null {
  return plainKey(model, keyCellsOf(model, row));
}

function rowName(model: Model, row: StoredRow | undefined): string {
  return JSON.stringify([model.name, row && keyOf(model, row)]);
}
