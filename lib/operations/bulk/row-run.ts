import type { AuditEntry } from "../../audit/entry.ts";
import type { WriteKind } from "../../wire/models.ts";
import { newEntry } from "../record-event.ts";
import type { Run } from "../record-operation.ts";
import type { RecordRequest } from "../sanitise-inputs.ts";
import { Trail } from "../trail.ts";

/** One row's share of an operation on many. It has an audit record of its own, under the same tool and request. */
export function rowRun(run: Run, action: WriteKind, request: Omit<RecordRequest, "model">): Run {
  const { context, grant } = run;
  const tool = run.trail.entry.tool_name;
  const trail = new Trail(context, newEntry({ ...context, tool, action }, context.policy.version));
  trail.noteRequest({ ...request, model: grant.model.name });
  trail.noteGrant(grant);
  return { ...run, trail };
}

/** The caller is given none of the written row's values, so its record must not say that they were read. */
export function unreadEntry({ trail }: Run): AuditEntry {
  return { ...trail.entry, fields_read: {}, fields_redacted: [] };
}
