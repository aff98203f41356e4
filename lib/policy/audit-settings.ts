import { didYouMean } from "./nearest-name.ts";
import type { Model } from "./policy.ts";
import type { PolicyFile } from "./policy-file.ts";
import { looksSecret, phraseOf } from "./sensitive-names.ts";

/** What the audit log keeps, and for how long. */
export interface AuditSettings {
  /** Undefined keeps records for good. */
  retentionDays: number | undefined;
  snapshots: boolean;
  /** Whether a write's snapshots hold this column. */
  keepsInSnapshots(model: Model, column: string): boolean;
  /** Whether the values of a column or a key so named must never be stored in clear. */
  isSecret(name: string): boolean;
}

export function buildAuditSettings(file: PolicyFile, models: ReadonlyMap<string, Model>): AuditSettings {
  const { retention_days, snapshots = true, snapshot_fields, sanitise = [] } = file.document.audit ?? {};
  if (snapshot_fields) checkSnapshotFields(file, models, snapshot_fields);
  for (const [index, name] of sanitise.entries()) {
    if (phraseOf(name) === "") file.fault(["audit", "sanitise", index], "Expected a name with letters in it.");
  }
  const kept = snapshot_fields && new Set(snapshot_fields);
  const phrases = sanitise.map((name) => ` ${phraseOf(name)} `);
  return {
    retentionDays: retention_days,
    snapshots,
    keepsInSnapshots: (model, column) => snapshots && (!kept || namesOf(model, column).some((name) => kept.has(name))),
    isSecret: (name) => looksSecret(name) || phrases.some((phrase) => ` ${phraseOf(name)} `.includes(phrase)),
  };
}

function checkSnapshotFields(file: PolicyFile, models: ReadonlyMap<string, Model>, names: string[]): void {
  const known = new Set(
    [...models.values()].flatMap((model) => [...model.columns.keys()].flatMap((column) => namesOf(model, column))),
  );
  for (const [index, name] of names.entries()) {
    if (!known.has(name))
      file.fault(["audit", "snapshot_fields", index], `No model has a column "${name}".${didYouMean(name, known)}`);
  }
}

function namesOf(model: Model, column: string): string[] {
  return [column, `${model.name}.${column}`, `${model.name}.*`];
}
