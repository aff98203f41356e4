import type { FieldAction, FieldSpec } from "../views/field.ts";
import type { JsonValue } from "../views/json.ts";
import type { WritePermission } from "./models.ts";
import type { PreviewChoices, PreviewSubject, SubjectChoice } from "./preview.ts";

export type Pair<Item> = [left: Item, right: Item];

export interface ComparisonQuery {
  left?: SubjectChoice;
  right?: SubjectChoice;
  /** One of the previewer's own. Defaults to the first that a side reaches. */
  model?: string;
  /** Defaults to the first of `records`. */
  key?: string;
  /** Narrows `records`. */
  search?: string;
}

/** A rule that keeps a record from a role or a person. */
export interface Exclusion {
  kind: "model" | "scope" | "row_policy" | "missing_value";
  sentence: string;
  /** A row policy's own description. */
  description?: string;
  /** As the file has it, for a previewer whose role has the policy section. */
  condition?: string;
  line: number | null;
}

export type Reach =
  | { kind: "visible" }
  | { kind: "excluded"; by: Exclusion[] }
  /** The answer would tell the previewer of a value that they may not read. */
  | { kind: "unknown"; message: string };

export interface ComparedSide {
  subject: PreviewSubject;
  /** Null until there is a record. */
  reach: Reach | null;
  /** Null unless the side may see the record. */
  writes: Record<"update" | "delete", { permission: WritePermission; why: string }> | null;
  require_reason: boolean;
}

/** One field as one side gets it. All but `shown` is the side's own, whatever the previewer's role. */
export interface ComparedCell {
  action: FieldAction | "partial" | "unread";
  why: string;
  editable: boolean;
  /** Why it is not editable. */
  read_only_reason?: string;
  reveal?: FieldSpec["reveal"];
  lookup: boolean;
  /** The value, cut down to what the previewer may read. */
  shown?: { field: FieldSpec; value: JsonValue; held_back: boolean };
}

export interface ComparedField {
  name: string;
  label: string;
  /** Null for a side that can't see the record. */
  cells: Pair<ComparedCell | null>;
  differs: boolean;
}

export interface RecordChoice {
  key: string;
  label: string;
}

export interface Comparison extends PreviewChoices {
  models: { name: string; label: string }[];
  model: string | null;
  /** The first of the previewer's own rows that match the search. */
  records: RecordChoice[];
  record: RecordChoice | null;
  /** Why the previewer's own read of the model or the record was refused. */
  refusal?: string;
  sides: Pair<ComparedSide | null>;
  fields: ComparedField[];
}
