import { labelFor } from "@/lib/views/labels";
import type { Viewer } from "@/lib/wire/viewer";
import type { AuditFilters } from "./audit-url";

/** The filters that show as chips, in their order. The time range and the folding have controls of their own. */
export const FILTER_LABELS = {
  user_id: "Person",
  active_role: "Role",
  tenant_id: "Tenant",
  model: "Model",
  record_key: "Record",
  action: "Action",
  tool_name: "Tool",
  success: "Outcome",
  error_code: "Error",
  trace_id: "Trace",
  request_id: "Request",
} satisfies Partial<Record<keyof AuditFilters, string>>;

export type FilterName = keyof typeof FILTER_LABELS;
export const FILTER_NAMES = Object.keys(FILTER_LABELS) as FilterName[];

export function outcomeInWords(success: boolean): string {
  return success ? "Succeeded" : "Refused or failed";
}

export function filterInWords(name: FilterName, value: string | boolean, viewer: Viewer): string {
  if (typeof value === "boolean") return outcomeInWords(value);
  if (name === "model") return viewer.models.find((model) => model.name === value)?.label ?? value;
  return name === "action" ? labelFor(value) : value;
}
