export type TamperKind = "edited" | "removed" | "inserted" | "reordered" | "seal" | "cut_off";

export interface TamperFault {
  kind: TamperKind;
  /** The record's place in the table, and its id. Null where they are not known, or not the reader's to know. */
  seq: string | null;
  id: string | null;
  message: string;
}

export interface VerifyQuery {
  /** The text of a checkpoint, or of several, a line each. */
  checkpoint?: string;
  /** The last reply's `resume`. */
  resume?: string;
}

export interface Verification {
  /** While there is more to check, what to send next. */
  resume: string | null;
  /** From 0 to 1. */
  progress: number;
  /** The first faults, in the log's order. */
  faults: TamperFault[];
  /** The counts and the checkpoint tell how busy every tenant is, so a reader who has a tenant gets null. */
  fault_count: number | null;
  records: number | null;
  /** To keep elsewhere. Null too until the end, and after a fault. */
  checkpoint: string | null;
  /** Records older than this were pruned. */
  pruned_before: string | null;
  /** What became of the checkpoint given. One that is `pruned` is older than all that the log keeps, and proves nothing. */
  given_checkpoint: "held" | "broken" | "pruned" | null;
}
