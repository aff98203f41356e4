import type { JsonObject } from "../views/json.ts";

/** What a restore would bring back. */
export interface RestorePlan {
  /** The row as it was deleted, less the columns that the database computes. */
  values: JsonObject;
  /** Another record has the key. `values` can then fill only an ordinary create, which does not take `restores`. */
  needs_new_key: boolean;
  /** The row was soft-deleted and is still in its table. It comes back as it is, so `data` must be empty. */
  is_soft?: true;
  /** The fields whose old value the log does not hold. Each takes what the create gives it, or else its default. */
  unrecorded: string[];
  /** The same goes for columns that no view holds, and that are therefore not named. */
  has_unrecorded_columns: boolean;
  /** JSON fields with access modes inside. The log holds no part of them that is never read back. */
  partly_recorded: string[];
}

/** A record's deletion, and whether the caller may undo it. Either `plan` or `why_not` is set. */
export interface RestoreOffer {
  /** The id of the delete's audit record, which a create takes as `restores`. */
  id: string;
  key: string;
  timestamp: string;
  user_id: string | null;
  reason: string | null;
  plan: RestorePlan | null;
  why_not: string | null;
}
