import type { WriteKind } from "./models.ts";

/** A record by its name, as one reader gets it. */
export interface NamedRecord {
  model: string;
  model_label: string;
  key: string;
  label: string;
}

export interface FoundRecord extends NamedRecord {
  /** The value that matched, or else the record's email, as the role sees it. Null if the label says it all. */
  detail: string | null;
}

export interface SearchResults {
  /** Matches of a key come first, then exact values, then labels. */
  rows: FoundRecord[];
  /** The models that have further matches. */
  has_more: string[];
  /** The models that may have matches too: the search ran out of time or of room before it finished with them. */
  unsearched: string[];
}

export interface RecentRecord extends NamedRecord {
  opened_at: string;
}

interface Change {
  /** Of its audit record. */
  id: string;
  timestamp: string;
}

export interface OwnRecordChange extends Change, NamedRecord {
  action: WriteKind;
  /** The labels of the fields that an update changed, among those that the reader knows. */
  fields: string[];
}

export const BATCH_ACTIONS = ["bulk_update", "bulk_delete", "import"] as const;

export interface OwnBatchChange extends Change, Pick<NamedRecord, "model" | "model_label"> {
  action: (typeof BATCH_ACTIONS)[number];
  /** Null unless the log proves that all of its rows are within the reader's reach. */
  count: number | null;
}

export type OwnChange = OwnRecordChange | OwnBatchChange;

/** What the caller last opened and changed, newest first. */
export interface Activity {
  recent: RecentRecord[];
  changes: OwnChange[];
}
