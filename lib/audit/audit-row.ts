import type { Cell, CellRow } from "../db/database.ts";
import type { Keyring } from "../policy/keyring.ts";
import { MAX_JSON_DEPTH, parseJson, stringifyJson } from "../views/json-text.ts";
import type { ErrorBody } from "../wire/errors.ts";
import type { AuditEntry, AuditVault } from "./entry.ts";
import { storableDocument, storableName, storableText } from "./storable.ts";

/** A record's place in the log's order. */
export interface AuditPosition {
  timestamp: string;
  seq: string;
}

export interface StoredEntry extends AuditEntry, AuditPosition {
  /** It has a vault that does not open, as after a change of secret. `vault` is then null. */
  vaultLost: boolean;
  /** It came from a store, and this database's log does not hold it. No row of this database can vouch for it. */
  isForeign?: boolean;
}

// A column's value may be as deep as the parser allows, and a vault holds it two levels down.
const STORED_DEPTH = MAX_JSON_DEPTH + 2;

/** Snapshots are stored whole and exactly. What a caller typed is made safe to store. */
export function toRow(entry: AuditEntry, keyring: Keyring): Record<keyof AuditEntry, Cell> {
  return {
    id: entry.id,
    timestamp: new Date(entry.timestamp).toISOString(),
    request_id: storableName(entry.request_id),
    trace_id: unlessNull(entry.trace_id, storableName),
    tenant_id: unlessNull(entry.tenant_id, storableName),
    user_id: unlessNull(entry.user_id, storableName),
    roles: stringifyJson(entry.roles.map(storableName)),
    active_role: unlessNull(entry.active_role, storableName),
    tool_name: storableName(entry.tool_name),
    model: unlessNull(entry.model, storableName),
    action: storableName(entry.action),
    success: entry.success ? 1n : 0n,
    row_count: unlessNull(entry.row_count, BigInt),
    execution_time_ms: entry.execution_time_ms,
    record_keys: stringifyJson(entry.record_keys),
    reason: unlessNull(entry.reason, storableText),
    inputs: stringifyJson(storableDocument(entry.inputs)),
    policy_version: entry.policy_version,
    policies_applied: stringifyJson(entry.policies_applied),
    scopes_injected: stringifyJson(entry.scopes_injected),
    fields_redacted: stringifyJson(entry.fields_redacted),
    fields_queried: stringifyJson(entry.fields_queried),
    fields_read: stringifyJson(entry.fields_read),
    related_keys: stringifyJson(entry.related_keys),
    changed_fields: stringifyJson(entry.changed_fields),
    error: unlessNull(entry.error, errorText),
    before_snapshot: unlessNull(entry.before_snapshot, stringifyJson),
    after_snapshot: unlessNull(entry.after_snapshot, stringifyJson),
    vault: unlessNull(entry.vault, (vault) => keyring.seal("audit", entry.id, vaultText(vault))),
  };
}

/** `row.instant` is the timestamp as ISO text. */
export function fromRow(row: CellRow, keyring: Keyring): StoredEntry {
  const text = (column: keyof AuditEntry): string | null => unlessNull(row[column] ?? null, String);
  const json = <Value>(column: keyof AuditEntry): Value => parseStored(text(column) ?? "null");
  const id = String(row.id);
  const vault = unlessNull(text("vault"), (sealed) => keyring.open("audit", id, sealed));
  return {
    id,
    seq: String(row.seq),
    timestamp: String(row.instant),
    request_id: String(row.request_id),
    trace_id: text("trace_id"),
    tenant_id: text("tenant_id"),
    user_id: text("user_id"),
    roles: json("roles"),
    active_role: text("active_role"),
    tool_name: String(row.tool_name),
    model: text("model"),
    action: String(row.action),
    success: Number(row.success) !== 0,
    row_count: unlessNull(text("row_count"), Number),
    execution_time_ms: Number(row.execution_time_ms),
    record_keys: json("record_keys"),
    reason: text("reason"),
    inputs: json("inputs"),
    policy_version: text("policy_version"),
    policies_applied: json("policies_applied"),
    scopes_injected: json("scopes_injected"),
    fields_redacted: json("fields_redacted"),
    fields_queried: json("fields_queried"),
    fields_read: json("fields_read"),
    related_keys: json("related_keys"),
    changed_fields: json("changed_fields"),
    error: json("error"),
    before_snapshot: json("before_snapshot"),
    after_snapshot: json("after_snapshot"),
    vault: parseStored(vault ?? "null"),
    vaultLost: vault === undefined,
  };
}

function unlessNull<Value, Result>(value: Value | null, convert: (value: Value) => Result): Result | null {
  return value === null ? null : convert(value);
}

function parseStored<Value>(text: string): Value {
  return parseJson(text, STORED_DEPTH) as Value;
}

function errorText(error: ErrorBody): string {
  return stringifyJson({ ...error, message: storableText(error.message), details: storableDocument(error.details) });
}

function vaultText(vault: AuditVault): string {
  return stringifyJson({ ...vault, search: vault.search && storableText(vault.search) });
}
