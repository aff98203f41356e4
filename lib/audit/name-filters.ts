/** The filters that ask for one value of a column, the narrowest first. */
export const NAME_FILTERS = [
  "request_id",
  "trace_id",
  "user_id",
  "model",
  "tool_name",
  "action",
  "active_role",
  "tenant_id",
] as const;
