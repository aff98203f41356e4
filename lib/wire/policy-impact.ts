// What changes between two policies, as `louver policy diff --format json` and the console receive it.

export type ChangeKind =
  | "role"
  | "section"
  | "tool"
  | "budget"
  | "model"
  | "rows"
  | "field"
  | "lookup"
  | "reveal"
  | "field_write"
  | "write"
  | "reason"
  | "export"
  | "required"
  | "auto_set"
  | "relation"
  | "view"
  | "setting"
  /** What a column or a table would get if the database gained one. */
  | "future";

/** A change that gives something and takes something else, or that can't be proved harmless, is a gain. */
export type ChangeDirection = "gain" | "loss" | "neutral";

export interface PolicyChange {
  role: string;
  /** Null for a change to the role as a whole, or to tables that do not exist yet. */
  model: string | null;
  /** A field's name, or a dotted path inside one. */
  field?: string;
  kind: ChangeKind;
  direction: ChangeDirection;
  /** Such as "support now reads customers.ssn in clear; it was masked". */
  sentence: string;
}

export interface PolicyImpact {
  /** By role, then by model. */
  changes: PolicyChange[];
  /** Whether any change is a gain. */
  widens: boolean;
}
