import type { FieldAction, FieldSpec } from "../views/field.ts";
import type { ErrorBody } from "./errors.ts";
import type { ModelDescription } from "./models.ts";
import type { Order, RecordPage, RecordRow } from "./records.ts";

export const PREVIEW_VIEWS = ["list", "record", "edit", "create"] as const;
export type PreviewView = (typeof PREVIEW_VIEWS)[number];

/** Whom to preview. */
export interface SubjectChoice {
  /** With `person`, one of the roles that they hold; their first by default. */
  role?: string;
  /** An email. */
  person?: string;
  /** For a bare role, what its row rules need, by the name after `principal.`, such as `metadata.region`. */
  values?: Record<string, string>;
}

/** With neither `role` nor `person`, the reply holds only the choices. */
export interface PreviewQuery extends SubjectChoice {
  /** Defaults to the first that both parties can open. */
  model?: string;
  view?: PreviewView;
  /** The record for `record` and `edit`. Defaults to the first of the list. */
  key?: string;
  search?: string;
  order?: Order[];
  cursor?: string;
}

/** A principal's value that a bare role's scopes or row policies refer to. */
export interface NeededValue {
  /** The name after `principal.`. */
  name: string;
  /** True for the previewer's own tenant, which can't be replaced. */
  borrowed: boolean;
  value: string | null;
  /** True when the chosen model can't be shown without it. */
  required: boolean;
  /** Set when a row policy takes it as a list, which is entered with commas between its items. */
  list?: true;
}

/** What the previewed role gets and the previewer's own role keeps from them. */
export interface HeldBack {
  fields: { name: string; label: string; theirs: FieldAction; shown: FieldAction }[];
  /** True when the previewer's own scopes or row policies may leave out rows. */
  rows: boolean;
  /** How many of the role's models the previewer can't open. */
  models: number;
}

export interface PreviewSubject {
  role: string;
  /** Null for a bare role. */
  person: string | null;
  needs: NeededValue[];
  /** The models that both parties can open. */
  models: { name: string; label: string }[];
  /** Null when there is none. */
  model: string | null;
  held_back: HeldBack;
}

export type PreviewContent =
  | { kind: "list"; description: ModelDescription; page: RecordPage }
  | { kind: "record"; description: ModelDescription; row: RecordRow }
  | { kind: "edit"; description: ModelDescription; row: RecordRow; fields: FieldSpec[] }
  | { kind: "create"; description: ModelDescription; fields: FieldSpec[] }
  | { kind: "no_records"; description: ModelDescription }
  | { kind: "missing_values"; names: string[] }
  | { kind: "refused"; error: ErrorBody };

export interface PreviewChoices {
  roles: { name: string; description?: string }[];
  /** A previewer who has a tenant gets only that tenant's people. */
  people: { email: string; roles: string[] }[];
}

export interface Preview extends PreviewChoices {
  subject: PreviewSubject | null;
  content: PreviewContent | null;
}
