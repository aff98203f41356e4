import type { CountQuery, CreateBody } from "./records.ts";

/**
 * The records of a bulk write: `ids`, or else all that match. With neither ids nor a filter nor a search, that is every
 * record, and `expected_count` is then required.
 */
export interface BulkTarget extends CountQuery {
  ids?: (string | number)[];
  /** If another number of records is found, nothing is written, and the `CONFLICT` gives it in `details.count`. */
  expected_count?: number;
}

/** For `POST /api/v1/models/{model}/bulk-update`. A record's own refusal names it in `details.record`. */
export interface BulkUpdateBody extends BulkTarget, Pick<CreateBody, "data" | "reason"> {}

/** For `POST /api/v1/models/{model}/bulk-delete`. */
export interface BulkDeleteBody extends BulkTarget, Pick<CreateBody, "reason"> {}

/** Where approval is needed, the reply is 202 with one request instead. */
export interface BulkReply {
  count: number;
  keys: string[];
}
