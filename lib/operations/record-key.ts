// A record's key as URL-safe text. The plain form spells out the key's cells; the sealed form hides them.
import type { Cell } from "../db/database.ts";
import { type Grant, isReadInClear } from "../policy/grant.ts";
import type { Keyring } from "../policy/keyring.ts";
import type { Model, Policy } from "../policy/policy.ts";
import { appearsIn } from "../views/access-modes.ts";
import { checkValue } from "../views/value-rules.ts";
import { cellsFromText, cellsToText, padded } from "./cell-text.ts";

const SEALED = "~";

/** Null for a row that has no key: its table has none, or SQLite let a NULL into it. */
export function plainKey(model: Model, cells: Cell[]): string | null {
  if (cells.length === 0 || cells.includes(null)) return null;
  const isInteger = (index: number): boolean => model.keyColumns[index]?.type.kind === "integer";
  return cellsToText(cells.map((cell, index) => (typeof cell === "bigint" && isInteger(index) ? String(cell) : cell)));
}

export function readsKeyInClear(grant: Grant): boolean {
  return grant.model.keyColumns.every((column) => isReadInClear(grant.fields.get(column.name)));
}

/** The key as this caller gets it. */
export function keyForCaller(keyring: Keyring, grant: Grant, plain: string): string {
  return readsKeyInClear(grant) ? plain : sealKey(keyring, grant.model, plain);
}

/** The key as the audit log stores it: sealed if any role is kept from it. */
export function keyForLog(keyring: Keyring, policy: Policy, model: Model, plain: string): string {
  const isProtected = model.keyColumns.some(
    ({ name }) =>
      policy.protectedFields(model).has(name) || !appearsIn("load", model.fieldSettings.get(name)?.modes ?? []),
  );
  return isProtected ? sealKey(keyring, model, plain) : plain;
}

/** Both forms in which the log may hold a key, since the policy may have changed. */
export function storedForms(keyring: Keyring, model: Model, plain: string): string[] {
  return [plain, sealKey(keyring, model, plain)];
}

/** The plain form of a key in either form. Undefined for a sealed key that does not open. */
export function openKey(keyring: Keyring, model: Model, key: string): string | undefined {
  return key.startsWith(SEALED) ? keyring.open("record-key", model.name, key.slice(1))?.trimEnd() : key;
}

/** The cells of a key that a caller gave, or undefined when no row of theirs can have it. */
export function keyCells(keyring: Keyring, grant: Grant, key: string): Cell[] | undefined {
  const { keyColumns } = grant.model;
  // A plain key would let the caller test guesses at a value that they may not read.
  if (!key.startsWith(SEALED) && !readsKeyInClear(grant)) return undefined;
  const plain = openKey(keyring, grant.model, key);
  const cells = plain === undefined ? undefined : cellsFromText(plain);
  const isStorable = (cell: Cell): boolean =>
    typeof cell === "string" ? "value" in checkValue({ kind: "text" }, cell) : cell !== null;
  return cells?.length === keyColumns.length && cells.every(isStorable) ? cells : undefined;
}

function sealKey(keyring: Keyring, model: Model, plain: string): string {
  return SEALED + keyring.sealStable("record-key", model.name, padded(plain));
}
