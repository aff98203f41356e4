import { isJsonObject } from "@/lib/views/json";
import { labelFor } from "@/lib/views/labels";
import type { AuditRecord } from "@/lib/wire/audit";
import type { Viewer } from "@/lib/wire/viewer";

const TOOL_SUBJECTS = new Map([
  ["audit_query", "Audit log"],
  ["audit_metrics", "Audit log"],
  ["approval_query", "Approvals"],
  ["approval_count", "Approvals"],
  ["saved_view_query", "Saved views"],
  ["people_list", "People"],
  ["audit_get", "Audit record"],
  ["audit_export", "Audit log"],
  ["audit_export_end", "Audit log"],
  ["audit_export_prepare", "Audit log"],
  ["describe_policy", "Policy"],
  ["describe_role_view", "Policy"],
  ["list_unnamed_columns", "Policy"],
  ["search_policy", "Policy"],
  ["audit_verify", "Audit log"],
  ["audit_prune", "Audit log"],
  ["audit_feed", "Audit log"],
  ["policy_history", "Policy"],
  ["list_instances", "Policy"],
  ["policy", "Policy"],
  ["preview", "Preview"],
  ["compare", "Preview"],
  ["view_as", "Preview"],
  ["leave_view_as", "Preview"],
]);

const TOOL_SUMMARIES = new Map([
  ["compare", "Compared two side by side"],
  ["explain_row", "Asked which rule excludes a row"],
  ["view_as", "Began to view the console"],
  ["leave_view_as", "Left the preview"],
  ["approval_query", "Listed the requests"],
  ["approval_count", "Counted the pending requests"],
  ["approval_get", "Read a request"],
  ["audit_metrics", "Counted the records"],
  ["audit_verify", "Verified the log"],
  ["audit_export_prepare", "Prepared an export"],
  ["saved_view_query", "Listed the saved views"],
  ["record_readers", "Asked who saw the record"],
  ["record_history", "Read the record's history"],
  ["aggregate", "Summed up the rows"],
  ["count", "Counted the rows"],
  ["people_list", "Listed the people"],
  ["user_get", "Read the account"],
  ["link_open", "Opened a one-time link"],
  ["search", "Searched every model"],
  ["activity", "Listed their own recent records and changes"],
  ["describe_api", "Read the OpenAPI document"],
  ["describe_schema", "Read the schema"],
]);

const ACTION_SUMMARIES = new Map([
  ["schema_change", "The database's schema changed"],
  ["model_close", "The policy no longer fits its table"],
  ["model_reopen", "The policy fits its table again"],
]);

/** What the operation was done to: a model by its label, or a part of the console. */
export function subjectOf(record: AuditRecord, viewer: Viewer): string | undefined {
  if (isToolCall(record)) return labelFor(record.tool_name);
  if (record.model === null) return TOOL_SUBJECTS.get(record.tool_name) ?? accountOf(record);
  return viewer.models.find(({ name }) => name === record.model)?.label ?? record.model;
}

function accountOf({ action, tool_name, inputs: { email } }: AuditRecord): string | undefined {
  const isAboutAccount =
    ["user_change", "token_change"].includes(action) || ["user_get", "link_open"].includes(tool_name);
  return isAboutAccount && typeof email === "string" ? email : undefined;
}

/** One line that tells a record from its neighbours. */
export function summaryOf(record: AuditRecord): string {
  const { error, action, changed_fields, row_count, reason, tool_name, inputs } = record;
  if (error && record.withheld.includes("error")) return `${labelFor(error.code.toLowerCase())} · details withheld`;
  if (error) return error.message;
  if (tool_name === "audit_export") return `Began an export as ${String(inputs.format).toUpperCase()}`;
  if (tool_name === "audit_export_end") return `Exported ${rowsInWords(row_count ?? 0)}`;
  if (action === "replay") return "Got the first reply again, and changed nothing";
  if (action === "feed_gap") return `The store “${String(inputs.store)}” missed records`;
  const told = ACTION_SUMMARIES.get(action);
  if (told) return told;
  const changed =
    action === "update" && changed_fields.length > 0 && `Changed ${changed_fields.map(labelFor).join(", ")}`;
  const revealed = action === "reveal" && typeof inputs.field === "string" && `Revealed ${labelFor(inputs.field)}`;
  if (changed || reason) return [changed || revealed, reason && `“${reason}”`].filter(Boolean).join(" · ");
  if (!["read", "describe", "preview"].includes(action))
    return tool_name === action || isToolCall(record) ? "" : labelFor(tool_name);
  const read = TOOL_SUMMARIES.get(tool_name) ?? (row_count !== null && rowsInWords(row_count));
  const previewed = isJsonObject(inputs.preview) && `As ${String(inputs.preview.role)}`;
  return [previewed, read].filter(Boolean).join(" · ");
}

/** A custom tool's own record has no model. One that only reads has the action `read`. */
function isToolCall({ model, action, inputs }: AuditRecord): boolean {
  return model === null && (action === "tool" || action === "side_effect" || isJsonObject(inputs.arguments));
}

export function rowsInWords(count: number): string {
  return count === 1 ? "1 row" : `${count.toLocaleString("en-US")} rows`;
}
