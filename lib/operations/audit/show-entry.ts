// A stored record as one reader gets it. Each part is copied by name, so that one added to the store stays in it.
import type { StoredEntry } from "../../audit/audit-row.ts";
import type { Grant } from "../../policy/grant.ts";
import type { AuditRecord } from "../../wire/audit.ts";
import type { RunContext } from "../context.ts";
import { findGrant } from "../grant.ts";
import { hidesField, hidesRule } from "./hidden-names.ts";
import { type RowData, rowDataOf, withinReach } from "./reach.ts";
import { showError, withheldError } from "./show-error.ts";
import { showInputs } from "./show-inputs.ts";
import { readsAllInClear, showChangedFields, showKey, showScopes, showSnapshot } from "./show-values.ts";

const NO_CONTENTS = {
  record_keys: [],
  row_count: null,
  reason: null,
  inputs: {},
  policies_applied: [],
  scopes_injected: {},
  fields_redacted: [],
  error: null,
  before_snapshot: null,
  after_snapshot: null,
  changed_fields: [],
} satisfies Partial<AuditRecord>;

type Part = keyof typeof NO_CONTENTS;
/** A part that is undefined is withheld. */
type Contents = { [Name in Part]?: AuditRecord[Name] };

const PARTS = Object.keys(NO_CONTENTS) as Part[];

export async function showEntries(context: RunContext, entries: StoredEntry[]): Promise<AuditRecord[]> {
  const reached = await withinReach(context, entries);
  return entries.map((entry) => showEntry(entry, contentsFor(context, entry, reached)));
}

function showEntry(entry: StoredEntry, contents: Contents): AuditRecord {
  const shown = PARTS.filter((part) => contents[part] !== undefined);
  const withheld: string[] = PARTS.filter((part) => !shown.includes(part));
  if (entry.vaultLost && shown.includes("inputs")) withheld.push("protected_values");
  return {
    id: entry.id,
    timestamp: entry.timestamp,
    request_id: entry.request_id,
    trace_id: entry.trace_id,
    tenant_id: entry.tenant_id,
    user_id: entry.user_id,
    roles: entry.roles,
    active_role: entry.active_role,
    tool_name: entry.tool_name,
    model: entry.model,
    action: entry.action,
    policy_version: entry.policy_version,
    success: entry.success,
    execution_time_ms: entry.execution_time_ms,
    ...structuredClone(NO_CONTENTS),
    error: entry.error && withheldError(entry.error),
    ...Object.fromEntries(shown.map((part) => [part, contents[part]])),
    withheld,
    ...(entry.isForeign && { is_foreign: true }),
  };
}

function contentsFor(context: RunContext, entry: StoredEntry, reached: Set<StoredEntry>): Contents {
  // A sign-in or a change to a user holds nothing of any model.
  if (entry.model === null) return entry;
  const grant = findGrant(context, entry.model);
  return grant && reached.has(entry) ? contentsUnder(context, grant, entry, rowDataOf(entry)) : absentContents(entry);
}

/** What is not there is not called withheld. Keys and counts always are, since even none is an answer. */
function absentContents({ reason, error, before_snapshot, after_snapshot }: StoredEntry): Contents {
  return {
    ...(reason === null && { reason }),
    ...(error === null && { error }),
    ...(before_snapshot === null && { before_snapshot }),
    ...(after_snapshot === null && { after_snapshot }),
    ...(before_snapshot === null && after_snapshot === null && { changed_fields: [] }),
  };
}

function contentsUnder(context: RunContext, grant: Grant, entry: StoredEntry, rows: RowData): Contents {
  const { keyring } = context.services;
  const before = rows.before && showSnapshot(keyring, grant, rows.before);
  const after = rows.after && showSnapshot(keyring, grant, rows.after);
  const request = showInputs(context, grant, entry.inputs);
  const keys = entry.record_keys.map((key) => showKey(keyring, grant, key));
  // Which rows came back, and in what order, tells of the values that chose them.
  const couldAskAlike = readsAllInClear(grant, entry.fields_queried);
  // A search that was refused searched no field, so nothing vouches for its text.
  const search = couldAskAlike && entry.success && entry.fields_queried.length > 0 ? entry.vault?.search : undefined;
  return {
    record_keys: couldAskAlike && keys.every((key) => key !== undefined) ? keys : undefined,
    row_count: couldAskAlike ? entry.row_count : undefined,
    reason: entry.reason,
    inputs: search === undefined ? request.inputs : { ...request.inputs, search },
    policies_applied: entry.policies_applied.filter((path) => !hidesRule(grant, path)),
    scopes_injected: showScopes(keyring, grant, rows.scopes),
    fields_redacted: entry.fields_redacted.filter((name) => !hidesField(grant, name)),
    error: entry.error && showError(grant, entry.error, request),
    before_snapshot: before,
    after_snapshot: after,
    changed_fields: showChangedFields(grant, entry.changed_fields, before, after),
  };
}
