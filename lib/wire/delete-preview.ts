import type { BulkTarget } from "./bulk.ts";
import type { Filter } from "./records.ts";

/** For `POST /api/v1/models/{model}/delete-preview`. One record is `ids: [key]`. */
export type DeletePreviewBody = Omit<BulkTarget, "expected_count">;

/** Records of one model that a delete reaches through foreign keys. */
export interface AffectedRecords {
  model: string;
  label: string;
  count: number;
  /** Counting stopped, so there may be more. */
  is_capped: boolean;
  /** They find these records in the model's list. Null where no short filter does. */
  filters: Filter[] | null;
}

export interface BlockingRecords extends AffectedRecords {
  why: string;
}

/** It covers only what the role can see. A record beyond that may still stop the delete. */
export interface DeletePreview {
  /** The records that were asked about. */
  count: number;
  /** The model declares `soft_delete`, so its rows are only marked, and nothing else changes. */
  is_soft: boolean;
  deleted: AffectedRecords[];
  set_null: AffectedRecords[];
  set_default: AffectedRecords[];
  blocked_by: BlockingRecords[];
  /** By the rules of the model itself, or of one that the delete reaches. */
  needs_approval: boolean;
  needs_reason: boolean;
}
