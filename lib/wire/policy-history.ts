import type { PolicyImpact } from "./policy-impact.ts";

/** Why the policy file is not the policy in force. */
export interface ReloadFault {
  /** One line a fault, as `file:line: what is wrong`. */
  message: string;
  since: string;
}

/** One time that a version came into force. A version that returns has an entry for each time. */
export interface VersionSummary {
  id: string;
  version: string;
  since: string;
  /** The version that it replaced. Null for the first. */
  previous: string | null;
  /** Null for the first, and when the previous version no longer fitted the database. */
  tally: { gains: number; losses: number } | null;
}

export interface VersionDetail extends VersionSummary {
  source: { file: string; text: string };
  impact: PolicyImpact | null;
}

export interface PolicyHistoryQuery {
  /** The entry to show. With neither this nor `version`, the first of the page. */
  id?: string;
  /** Shows the last time that this version came into force, or the last at or before `at`. */
  version?: string;
  at?: string;
  /** The id of the last entry of the page before. */
  before?: string;
}

export interface PolicyHistory {
  in_force: string;
  /** Newest first. */
  entries: VersionSummary[];
  has_more: boolean;
  chosen: VersionDetail | null;
}

/** A rule that the schema has moved away from. */
export interface Misfit {
  /** The model that it closes. "*" closes none: the models that it had applied to have misfits of their own. */
  model: string;
  line: number | null;
  message: string;
}
