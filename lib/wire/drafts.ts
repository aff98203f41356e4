import type { PolicyImpact } from "./policy-impact.ts";

/** In bytes of UTF-8. Escaped, a draft of this size still fits the body of a server action. */
export const LARGEST_DRAFT = 300_000;

export const DRAFT_TOO_LARGE = `A draft holds at most ${LARGEST_DRAFT / 1000} kB. Check a larger file with "louver policy diff".`;

export function isTooLargeForDraft(text: string): boolean {
  return new TextEncoder().encode(text).length > LARGEST_DRAFT;
}

/** The policy in force, which a draft starts from. */
export interface DraftBase {
  file: string;
  text: string;
  version: string;
}

export interface DraftFault {
  /** Null for a fault that has no place in the draft, such as one in the project's code. */
  line: number | null;
  message: string;
}

export interface DraftCheck {
  /** Of the policy in force, which the draft was compared with. */
  version: string;
  faults: DraftFault[];
  /** Null when there are faults. */
  impact: PolicyImpact | null;
}

export interface CappedCount {
  count: number;
  accuracy: "exact" | "at_least";
}

/** What a draft does to the rows that one person reaches, in one role and one model. */
export interface RowChange {
  person: string;
  role: string;
  model: string;
  outcome:
    | { kind: "counted"; gained: CappedCount; lost: CappedCount }
    | { kind: "uncountable"; why: string }
    /** The request had used up its statements or its time. Ask for this person and model alone. */
    | { kind: "postponed" };
}

export interface RowImpact {
  changes: RowChange[];
  /** How many more there are than one reply holds. */
  omitted: number;
  /** True when the author's own role reaches only some rows of a model that was counted. */
  within_own_reach: boolean;
}
