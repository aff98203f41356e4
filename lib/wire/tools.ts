import type { JsonObject, JsonValue } from "../views/json.ts";
import type { ErrorBody } from "./errors.ts";

export const BUILT_IN_TOOL_NAMES: readonly string[] = [
  "describe_schema",
  "query",
  "get",
  "aggregate",
  "create",
  "update",
  "delete",
  "bulk_update",
  "get_approval",
];

export type ToolResult<Data = JsonValue> =
  | { success: true; data: Data; error: null; audit_id: string | null }
  /** `audit_id` is null only when the audit log could not be written. */
  | { success: false; data: null; error: ErrorBody; audit_id: string | null };

export interface ToolDescription {
  name: string;
  description: string;
  input_schema: JsonObject;
  built_in: boolean;
  read_only: boolean;
  /** It may change or remove what exists. */
  destructive: boolean;
  /** The model whose records a custom tool acts on. */
  model?: string;
  /** The parameter that takes the key of such a record. */
  key_parameter?: string;
}
