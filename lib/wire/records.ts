import type { JsonObject, JsonValue } from "../views/json.ts";

export const FILTER_OPERATORS = [
  "eq",
  "neq",
  "lt",
  "lte",
  "gt",
  "gte",
  "in",
  "not_in",
  "between",
  "is_null",
  "contains",
  "starts_with",
  "ends_with",
] as const;
export type FilterOperator = (typeof FILTER_OPERATORS)[number];

/** `is_null` takes true (the default) or false, `between` a pair, and `in` and `not_in` a list. */
export interface FieldFilter {
  field: string;
  op: FilterOperator;
  value?: JsonValue;
}
export type Filter = FieldFilter | { or: Filter[] };

export interface Order {
  field: string;
  direction?: "asc" | "desc";
}

export interface Include {
  relation: string;
  select?: string[];
  include?: Include[];
}

export interface CountQuery {
  filters?: Filter[];
  search?: string;
}

export interface RecordQuery {
  select?: string[];
  include?: Include[];
  view?: string;
  /** Adds `label` and `references` to each row. */
  labels?: boolean;
}

export interface ListQuery extends CountQuery, RecordQuery {
  order?: Order[];
  limit?: number;
  cursor?: string;
}

export interface ReferenceLabel {
  key: string | null;
  label: string;
}

export interface RecordRow {
  key: string | null;
  values: JsonObject;
  /**
   * What a list left out. A field named here holds `{ length, preview? }` in place of its value,
   * with the length in bytes; a to-many relation holds only its first rows.
   */
  truncated?: string[];
  label?: string;
  /** By relation name. A NULL foreign key, or a row that the role can't see, has no entry. */
  references?: Record<string, ReferenceLabel>;
}

export interface RecordPage {
  rows: RecordRow[];
  next_cursor: string | null;
}

export interface RecordCount {
  count: number;
  /** `at_least` when counting stopped at the cap; `estimated` when the figure is the database's statistic. */
  accuracy: "exact" | "at_least" | "estimated";
}

export interface CreateBody {
  data: JsonObject;
  reason?: string;
  /** The id of a delete's audit record. The row comes back with its old key, and its old values where `data` gives none. */
  restores?: string;
}

export interface UpdateBody extends Omit<CreateBody, "restores"> {
  expected?: JsonObject;
}

export interface DeleteBody {
  reason?: string;
}
