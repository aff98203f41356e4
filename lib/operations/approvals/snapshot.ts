import type { StoredRow } from "../../db/statements/selection.ts";
import type { Column } from "../../policy/catalogue.ts";
import type { Keyring } from "../../policy/keyring.ts";
import type { Model } from "../../policy/policy.ts";
import { looksSecret } from "../../policy/sensitive-names.ts";
import { appearsIn } from "../../views/access-modes.ts";
import { getOwn, type JsonObject } from "../../views/json.ts";
import { digestOf } from "./stored-approval.ts";

/**
 * The row, to show the request and to decide who may see it. A column that nobody reads is kept, as a scope may rest
 * on it, unless it is a secret or one that the request `sets`.
 */
export function snapshotOf(model: Model, row: StoredRow, sets: string[]): JsonObject {
  const isKept = ({ name }: Column): boolean =>
    appearsIn("load", model.fieldSettings.get(name)?.modes ?? []) || !(sets.includes(name) || looksSecret(name));
  return valuesOf(row, readableColumns(model).filter(isKept));
}

export function rowDigestOf(keyring: Keyring, model: Model, row: StoredRow): string {
  return digestOf(keyring, valuesOf(row, readableColumns(model)));
}

/** A snapshot in the form that values and labels are presented from. */
export function rowFromSnapshot(snapshot: JsonObject): StoredRow {
  return {
    value: (column) => getOwn(snapshot, column.name) ?? null,
    overflow: () => undefined,
    cell() {
      throw new Error("A snapshot holds values, not cells.");
    },
  };
}

function readableColumns(model: Model): Column[] {
  return model.table.columns.filter((column) => column.privileges.select);
}

function valuesOf(row: StoredRow, columns: Column[]): JsonObject {
  return Object.fromEntries(columns.map((column) => [column.name, row.value(column)]));
}
