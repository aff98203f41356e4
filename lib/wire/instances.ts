/** A running server, as it last reported itself. */
export interface Instance {
  id: string;
  host: string;
  pid: number;
  louver_version: string;
  policy_version: string;
  /** Its policy file has a fault, so it runs the last good version. */
  has_policy_fault: boolean;
  started_at: string;
  seen_at: string;
  /** It has stopped reporting without saying that it stopped: it was killed, or can't reach the database. */
  is_silent: boolean;
}

export interface InstanceList {
  /** Oldest first. */
  instances: Instance[];
  /** The id of the one that gave this list. */
  answered_by: string;
  /** Among those that are not silent. */
  policies_differ: boolean;
}
