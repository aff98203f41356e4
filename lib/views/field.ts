import type { ViewKind } from "./access-modes.ts";
import type { JsonObject } from "./json.ts";

/** Whether a time carries an offset from UTC. SQLite columns may hold either form. */
export type ZoneRule = "required" | "none" | "optional";

/** What a column holds, in terms that are the same on every engine. */
export type FieldType =
  | { kind: "text"; max_length?: number }
  /** The bounds are digits, since 64-bit ones don't fit a number. */
  | { kind: "integer"; min: string; max: string }
  /** `exact_digits` is set where the engine stores decimals as floats and so can't keep more. */
  | { kind: "decimal"; precision?: number; scale?: number; exact_digits?: number }
  /** 64 bits wide unless `bits` says otherwise. */
  | { kind: "float"; bits?: 32 }
  | { kind: "boolean" }
  | { kind: "enum"; values: string[] }
  | { kind: "uuid" }
  | { kind: "date" }
  /** `may_be_span` is set where it may also be a length of time, negative or of up to 838 hours, as in MySQL. */
  | { kind: "time"; zone: ZoneRule; fraction_digits: number; may_be_span?: true }
  | { kind: "timestamp"; zone: ZoneRule; fraction_digits: number }
  | { kind: "json" }
  /** `is_set` is set where it holds each of an enum's labels at most once, in their order, as MySQL's `set` does. */
  | { kind: "array"; item: FieldType; is_set?: true }
  | { kind: "binary" }
  /** A type that Louver does not know. It travels as the database's own text. */
  | { kind: "other" };

export type FieldKind = FieldType["kind"];

export const FIELD_ACTIONS = ["allow", "mask", "hash", "redact", "deny"] as const;
export type FieldAction = (typeof FIELD_ACTIONS)[number];

/** How a role may see one protected value in clear. */
export type RevealPermission = "allow" | "require_approval";

/** A foreign key that the role may follow. A composite one is carried by its last column. */
export interface FieldReference {
  relation: string;
  model: string;
  columns: { field: string; target_field: string }[];
}

/** One field of a view, as one role gets it. Server and browser both build its Zod schema from this. */
export interface FieldSpec {
  name: string;
  label: string;
  description?: string;
  type: FieldType;
  /** False too for a nullable column that the policy requires. */
  nullable: boolean;
  /** Must be present in a create. Always false in the other views. */
  required: boolean;
  /** The database's default as SQL, such as `now()`, when it has one. */
  default?: string;
  primary_key: boolean;
  action: Exclude<FieldAction, "deny">;
  /** Why the value is masked, hashed or redacted, in words. */
  protected_reason?: string;
  /** Set when the role may ask to see the protected value of one record. */
  reveal?: RevealPermission;
  /** Why an update can't change it, in words. Absent when the update view holds it. */
  read_only_reason?: string;
  filterable: boolean;
  /** Protected, and yet a record can be found by its exact value. */
  lookup?: true;
  sortable: boolean;
  reference?: FieldReference;
  /** Made by the project's code, and so never written, filtered or sorted. */
  computed?: true;
  /**
   * The field's Zod model as JSON Schema, when it has one, less the parts that don't exist for the role. It is the same
   * in every view. A part that the role does not both read in clear and write has its `PartSpec` under `x-louver-part`.
   */
  schema?: JsonObject;
  /** The parts of a JSON value that the role gets protected, whether or not it has a model. */
  parts?: (PartSpec & { path: string[] })[];
  /** Set when a JSON value is protected as a whole but for these paths. */
  clear_parts?: string[][];
}

/** One part of a JSON value, as one role gets it. A path leaves out list indexes, and `*` in it stands for any key. */
export interface PartSpec {
  action: Exclude<FieldAction, "deny">;
  protected_reason?: string;
  reveal?: RevealPermission;
  /** Why an update can't change it. */
  read_only_reason?: string;
  /** The role's views that hold it. */
  views: Record<ViewKind, boolean>;
}
