import type { StoredEntry } from "../../audit/audit-row.ts";
import type { AuditFilter } from "../../audit/select-entries.ts";
import type { RecordReaders } from "../../wire/record-audit.ts";
import { audited } from "../audited.ts";
import type { RunContext } from "../context.ts";
import { fieldSpecs } from "../describe/field-specs.ts";
import { grantFor } from "../grant.ts";
import { tenantOf } from "../preview/under-preview.ts";
import { noSuchField } from "../read/resolve-field.ts";
import { modelNamedBy, parseRequest } from "../requests.ts";
import { findTarget } from "../reveal/reveal-target.ts";
import { type Appearance, appearancesIn } from "./appearance.ts";
import { openCursor, sealCursor } from "./audit-cursor.ts";
import { recordReadersRequest } from "./audit-request.ts";
import { noteSnapshots } from "./note-snapshots.ts";
import { appearancesOf, requireRecord } from "./record-in-reach.ts";
import { pageSize, readEntries, scanEntries } from "./scan-entries.ts";
import { showEntries } from "./show-entry.ts";
import { tallyReaders } from "./tally-readers.ts";

const READERS = { tool: "record_readers", action: "read", section: "audit" } as const;
export const MOST_COUNTED = 2000;

/** Who has seen or changed one record, or who got one of its fields in clear. */
export function recordReaders(context: RunContext, input: unknown): Promise<RecordReaders> {
  return audited(context, { ...READERS, model: modelNamedBy(input) }, async (trail) => {
    const { keyring } = context.services;
    const request = parseRequest(recordReadersRequest, input);
    const { model, key, field, limit, cursor } = request;
    trail.noteRequest(request);
    const grant = grantFor(context, model);
    trail.noteGrant(grant);
    const size = pageSize(context, limit);
    if (field !== undefined && (findTarget(grant, field)?.part.action ?? "deny") === "deny")
      throw noSuchField(grant, field);
    const record = await requireRecord(context, grant, key);
    trail.noteRows(grant.model, [record.plain]);

    const question = { readers: model, key, field };
    const olderThan = cursor ? openCursor(keyring, question, cursor) : undefined;
    const filter = appearancesOf(context, record, { tenant_id: tenantOf(context) ?? undefined, success: true });
    const keep = (entries: StoredEntry[]): Appearance[] => appearancesIn(entries, record, field);
    const counted = cursor ? { entries: [], cappedAt: null } : await entriesToCount(context, filter);
    const { kept, next } = await scanEntries(context, { ...filter, olderThan }, size, keep);
    const records = await showEntries(
      context,
      kept.map(({ entry }) => entry),
    );
    noteSnapshots(context, trail, records);
    return {
      people: tallyReaders(keep(counted.entries)),
      capped_at: counted.cappedAt,
      rows: kept.flatMap(({ kind, fields }, at) => {
        const shown = records[at];
        return shown ? { kind, fields_in_clear: fields, record: shown } : [];
      }),
      next_cursor: next ? sealCursor(keyring, question, next) : null,
      fields: fieldSpecs(grant, "load"),
    };
  });
}

/** Past the cap, changes and reveals are still counted, so that a flood of lists can't bury one. */
async function entriesToCount(
  context: RunContext,
  filter: AuditFilter,
): Promise<{ entries: StoredEntry[]; cappedAt: string | null }> {
  const found = await readEntries(context, filter, MOST_COUNTED + 1);
  const last = found.length > MOST_COUNTED ? found[MOST_COUNTED - 1] : undefined;
  if (!last) return { entries: found, cappedAt: null };
  const older = await readEntries(context, { ...filter, notable: true, olderThan: last }, MOST_COUNTED);
  return { entries: [...found.slice(0, MOST_COUNTED), ...older], cappedAt: last.timestamp };
}
