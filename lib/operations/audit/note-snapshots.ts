import type { AuditRecord } from "../../wire/audit.ts";
import type { RunContext } from "../context.ts";
import { findGrant } from "../grant.ts";
import { openKey } from "../record-key.ts";
import type { Trail } from "../trail.ts";

type Shown = Pick<AuditRecord, "model" | "record_keys" | "before_snapshot" | "after_snapshot" | "is_foreign">;

/** Whoever is shown a snapshot has seen that row, and is counted among its readers. */
export function noteSnapshots(context: RunContext, trail: Trail, records: Shown[]): void {
  for (const { model, record_keys, before_snapshot, after_snapshot, is_foreign } of records) {
    // Another instance's snapshot is of another database's row, whatever its key.
    if (is_foreign) continue;
    const grant = model !== null && (before_snapshot ?? after_snapshot) ? findGrant(context, model) : undefined;
    if (!grant) continue;
    const keys = record_keys.map((key) => openKey(context.services.keyring, grant.model, key) ?? null);
    const names = Object.keys({ ...before_snapshot, ...after_snapshot });
    trail.noteRelatedRows(grant.model, keys);
    trail.noteFields(
      grant.model,
      names.flatMap((name) => grant.fields.get(name) ?? []),
      keys,
    );
  }
}
