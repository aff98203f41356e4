import type { Decision, PageOf, RowLimits } from "./policy.ts";

/** What a question asks that a role can do. */
export type PolicyVerb = "read" | "create" | "update" | "delete" | "reveal" | "lookup";

export interface RoleAnswer extends Decision {
  role: string;
  /** `limited` is a protected value, a part of one, or a step that needs approval. */
  verdict: "yes" | "limited" | "no";
  /** In a word or two, such as "Masked". */
  how: string;
  /** What else bears on it, such as that the role can reveal the value. */
  notes: string[];
  /** Null when the verdict is no. */
  rows: RowLimits | null;
  /** The id of the grid's entry that has this decision's line. */
  entry: string;
}

export interface PolicyAnswer {
  model: string;
  /** Null when the question is about the model's records. */
  field: string | null;
  label: string;
  /** All the roles' answers in a few words. */
  summary: string;
  /** Those that can come first. */
  roles: RoleAnswer[];
}

export interface PolicySearch extends PageOf {
  verb: PolicyVerb;
  /** The part of the question that was taken for a name. */
  subject: string;
  match_count: number;
  answers: PolicyAnswer[];
  /** Where nothing matches, the nearest names, each with the question that asks the same of it. */
  suggestions: { name: string; question: string }[];
}
