import type { FieldFilter, Order } from "./records.ts";

/** A span of whole days around today, such as `today`, `last_7_days` or `this_month`. */
export const RELATIVE_PERIOD =
  /^(?:today|yesterday|tomorrow|(?:last|next)_[1-9]\d{0,3}_days|(?:this|last|next)_(?:week|month|quarter|year))$/;

/** Held by a list's address and by saved views. The API's reads take only the plain filter that it resolves to. */
export interface RelativeFilter {
  field: string;
  op: "within";
  value: string;
}

export type Condition = FieldFilter | RelativeFilter;
export type ListFilter = Condition | { or: ListFilter[] };

/** The conditions of some filters, with those inside `or` groups. */
export function conditionsOf(filters: ListFilter[]): Condition[] {
  return filters.flatMap((filter) => ("or" in filter ? conditionsOf(filter.or) : [filter]));
}

/** In CSS pixels. */
export const COLUMN_WIDTH = { least: 64, most: 1200 };

export interface ColumnWidth {
  field: string;
  width: number;
}

/** How a list is set up. Each key is also a parameter of the list's address. */
export interface ListSettings {
  search?: string;
  filters?: ListFilter[];
  order?: Order[];
  /** One of the policy's named views. */
  view?: string;
  /** The fields shown, in order, and those of the named view's relations that are. */
  columns?: string[];
  widths?: ColumnWidth[];
}

export const SAVED_VIEW_LIMITS = { name: 80, owned: 100, shared: 25, values: 100, bytes: 16_000 };

export interface SavedView {
  id: string;
  model: string;
  name: string;
  /** Only its owner may change or delete it. */
  is_own: boolean;
  /** The owner's email. */
  owner: string;
  shared_with: string | null;
  /** Null for one's own view that the policy or the schema no longer allows. */
  settings: ListSettings | null;
}

export interface SavedViewList {
  views: SavedView[];
  /** The roles that the caller may share a view with. */
  share_roles: string[];
}

export interface SavedViewChange {
  name?: string;
  shared_with?: string | null;
  settings?: ListSettings;
}
