// A copy's vault is the database's own, with room for the parts that today's policy keeps from a store.
import type { Keyring } from "../../policy/keyring.ts";
import type { JsonObject } from "../../views/json.ts";
import { MAX_JSON_DEPTH, parseJson, stringifyJson } from "../../views/json-text.ts";
import type { StoredEntry } from "../audit-row.ts";
import type { AuditEntry, AuditVault } from "../entry.ts";
import type { StoreRecord } from "./audit-store.ts";

/** A value may be as deep as the parser allows, and a copy holds it a few levels down. */
export const COPY_DEPTH = MAX_JSON_DEPTH + 4;

/** The parts of a record that may hold a row's values. */
export type ValueParts = Pick<
  AuditEntry,
  "before_snapshot" | "after_snapshot" | "scopes_injected" | "inputs" | "error" | "record_keys" | "related_keys"
>;

interface CopyVault extends AuditVault {
  originals?: Partial<ValueParts>;
  /** The vault in the database did not open when the copy was made. */
  lost?: true;
}

/** The entry with `inClear` in place of its own parts. Those that differ go into the vault, so nothing is lost. */
export function toStoreRecord(keyring: Keyring, stored: StoredEntry, inClear: ValueParts): StoreRecord {
  const { vault, vaultLost, isForeign: _isForeign, ...entry } = stored;
  const parts = Object.keys(inClear) as (keyof ValueParts)[];
  const altered = parts.filter((part) => stringifyJson(entry[part]) !== stringifyJson(inClear[part]));
  const contents: CopyVault = {
    ...vault,
    ...(altered.length > 0 && { originals: Object.fromEntries(altered.map((part) => [part, entry[part]])) }),
    ...(vaultLost && { lost: true }),
  };
  const isEmpty = Object.keys(contents).length === 0;
  return { ...entry, ...inClear, vault: isEmpty ? null : keyring.seal("audit", entry.id, stringifyJson(contents)) };
}

/** The entry as the database held it, or under another secret, what the store holds in clear. */
export function fromStoreRecord(keyring: Keyring, record: StoreRecord): StoredEntry {
  const text = record.vault === null ? "{}" : keyring.open("audit", record.id, record.vault);
  const { originals, lost, ...vault } = parseJson(text ?? "{}", COPY_DEPTH) as JsonObject as CopyVault;
  return {
    ...record,
    ...originals,
    vault: Object.keys(vault).length > 0 ? vault : null,
    vaultLost: text === undefined || lost === true,
  };
}
