import { checkValue } from "../../views/value-rules.ts";
import type { AuditDetail } from "../../wire/audit.ts";
import { LouverError } from "../../wire/errors.ts";
import { audited } from "../audited.ts";
import type { RunContext } from "../context.ts";
import { fieldSpecs } from "../describe/field-specs.ts";
import { findGrant } from "../grant.ts";
import { parseRequest } from "../requests.ts";
import { auditRecordRequest } from "./audit-request.ts";
import { noteSnapshots } from "./note-snapshots.ts";
import { relatedRecords } from "./related-records.ts";
import { showEntries } from "./show-entry.ts";
import { findPage } from "./stores/browse-stores.ts";

/** One record, through the reader's own policy. Another tenant's is `NOT_FOUND`, like one that does not exist. */
export function getAuditRecord(context: RunContext, input: unknown): Promise<AuditDetail> {
  return audited(context, { tool: "audit_get", action: "read", section: "audit" }, async (trail) => {
    const { id, store } = parseRequest(auditRecordRequest, input);
    trail.noteInputs({ id, ...(store !== undefined && { store }) });
    const isUuid = "value" in checkValue({ kind: "uuid" }, id);
    const found = isUuid ? await findPage(context, { id: id.toLowerCase(), store }, 1) : undefined;
    const [record] = await showEntries(context, found?.entries ?? []);
    if (!record && found?.unavailable.length) {
      const message = `This record may be in a store that can't be read just now: ${found.unavailable.join(", ")}.`;
      throw new LouverError("UNAVAILABLE", message, { unavailable: found.unavailable });
    }
    if (!record) throw new LouverError("NOT_FOUND", "No audit record that you can see has this id.");

    const related = await relatedRecords(context, record, store);
    const shown = [record, ...related.same_request.rows, ...related.same_trace.rows];
    trail.entry.row_count = shown.length;
    trail.entry.record_keys = shown.map((one) => one.id);
    noteSnapshots(context, trail, shown);
    const grant = record.model === null ? undefined : findGrant(context, record.model);
    return {
      record,
      ...related,
      fields: grant ? fieldSpecs(grant, "load") : [],
      ...(found?.unavailable.length && { unavailable: found.unavailable }),
    };
  });
}
