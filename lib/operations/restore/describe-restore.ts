import type { AuditEntry } from "../../audit/entry.ts";
import { protectValue } from "../../policy/parts/protect-parts.ts";
import { type JsonObject, setOwn } from "../../views/json.ts";
import { LouverError } from "../../wire/errors.ts";
import type { RestoreOffer, RestorePlan } from "../../wire/restore.ts";
import { readEntries } from "../audit/scan-entries.ts";
import type { RunContext } from "../context.ts";
import { openKey, storedForms } from "../record-key.ts";
import { type Run, runOnModel } from "../record-operation.ts";
import { restoreOfferRequest } from "../requests.ts";
import { findDeletion } from "./find-deletion.ts";
import { recordedRow, storedColumns } from "./recorded-row.ts";
import { isKeyTaken } from "./restored-values.ts";
import { markedRow, valuesOnceBack } from "./undelete.ts";

const DESCRIBE_RESTORE = { tool: "restore_preview", action: "read", request: restoreOfferRequest } as const;
/** How many of the later rows with the same key are looked at. */
const MOST_CREATES = 50;

/** The last deletion of a record, or the one named, with what a restore would bring back or why the role can't make one. */
export function describeRestore(context: RunContext, input: unknown): Promise<RestoreOffer> {
  return runOnModel(context, DESCRIBE_RESTORE, input, async (run, { key, deletion: asked }) => {
    const deletion = await findDeletion(run, { key, id: asked });
    const { id, timestamp, user_id, reason } = deletion;
    const offer = { id, key, timestamp, user_id, reason };
    try {
      return { ...offer, plan: await planFor(run, deletion, key), why_not: null };
    } catch (error) {
      const isObstacle =
        error instanceof LouverError && ["WRITE_DISABLED", "FORBIDDEN", "CONFLICT"].includes(error.code);
      if (!isObstacle) throw error;
      return { ...offer, plan: null, why_not: error.message };
    }
  });
}

async function planFor(run: Run, deletion: AuditEntry, key: string): Promise<RestorePlan> {
  const { context, grant, trail } = run;
  const { keyring } = context.services;
  const { permission, why } = grant.access.writes.create;
  if (permission === "deny") throw new LouverError("WRITE_DISABLED", why);
  const marked = await markedRow(run, deletion);
  const recorded = marked ? valuesOnceBack(run, marked) : recordedRow(run, deletion);
  const plain = openKey(keyring, grant.model, key);
  const needsNewKey = !marked && (await isKeyTaken(run, recorded));
  if (needsNewKey && plain && (await wasRestored(run, deletion, plain)))
    throw new LouverError("CONFLICT", "It has been restored already.");

  const fields = [...grant.fields.values()].filter(({ column }) => recorded.has(column));
  const values: JsonObject = {};
  for (const field of fields)
    setOwn(values, field.name, protectValue(field, recorded.get(field.column) ?? null, keyring));
  trail.noteRows(grant.model, [plain ?? null]);
  trail.noteFields(grant.model, fields);

  if (marked) {
    const nothingLost = { unrecorded: [], has_unrecorded_columns: false, partly_recorded: [] };
    return { values, needs_new_key: false, is_soft: true, ...nothingLost };
  }

  const isScope = (name: string): boolean => grant.scopes.some(({ column }) => column.name === name);
  const missing = storedColumns(grant).filter((column) => !recorded.has(column) && !isScope(column.name));
  const named = missing.filter(({ name }) => Object.values(grant.fields.get(name)?.views ?? {}).includes(true));
  return {
    values,
    needs_new_key: needsNewKey,
    unrecorded: named.map(({ name }) => name),
    has_unrecorded_columns: named.length < missing.length,
    partly_recorded: fields.filter(({ settings }) => settings.parts?.hasModesInside).map(({ name }) => name),
  };
}

async function wasRestored({ context, grant: { model } }: Run, deletion: AuditEntry, plain: string): Promise<boolean> {
  const keys = storedForms(context.services.keyring, model, plain);
  const record = { model: model.name, keys, writesOnly: true, askable: {} };
  const filter = { record, action: "create", timestamp_gte: deletion.timestamp };
  const creates = await readEntries(context, filter, MOST_CREATES);
  return creates.some(({ inputs }) => String(inputs.restores).toLowerCase() === deletion.id);
}
