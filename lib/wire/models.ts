import type { FieldSpec } from "../views/field.ts";

export type WriteKind = "create" | "update" | "delete";
export type WritePermission = "allow" | "require_approval" | "deny";

export interface ModelSummary {
  name: string;
  label: string;
  description?: string;
  kind: "table" | "view" | "materialized_view";
  /** Why nobody can write to it, such as its having no primary key. */
  read_only_reason?: string;
  permissions: Record<WriteKind, WritePermission>;
  require_reason: boolean;
}

export interface RelationSummary {
  name: string;
  kind: "to_one" | "to_many";
  model: string;
  columns: { field: string; target_field: string }[];
}

export interface IncludedRelation extends Omit<RelationSummary, "columns"> {
  label: string;
  /** What its rows hold. */
  fields: FieldSpec[];
}

/** A named view as the role gets it, to its first level of relations. */
export interface ViewSummary {
  name: string;
  label: string;
  fields: string[];
  relations: IncludedRelation[];
}

export interface ModelDescription extends ModelSummary {
  /** False when its rows have `key: null` and so can't be opened. */
  has_key: boolean;
  /** The readable fields that make up a row's label. */
  label_fields: string[];
  /** The load view. */
  fields: FieldSpec[];
  relations: RelationSummary[];
  views: ViewSummary[];
  /** The views that a query and a get give the role when they name none. */
  default_views: { list?: string; detail?: string };
  /** Some role needs approval to change, delete or reveal from its records, so one may have pending requests. */
  takes_requests?: true;
  /** A delete only marks a row, by the model's `soft_delete`. */
  deletes_softly?: true;
  /** The largest `limit` that the role may ask for. */
  max_rows: number;
  /** The most fields that one read may name. */
  max_selected_fields: number;
  /** The most records that one bulk write may change. */
  max_affected_rows: number;
  can_export: boolean;
}
