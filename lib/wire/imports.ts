import type { JsonValue } from "../views/json.ts";

/** For an xlsx file it bounds the unpacked size too. */
export const MAX_IMPORT_BYTES = 200 * 1024 * 1024;

export const IMPORT_MODES = ["inspect", "dry_run", "commit"] as const;
/** `inspect` only reads the file. `dry_run` also makes every write, and rolls them back. */
export type ImportMode = (typeof IMPORT_MODES)[number];

export const IMPORT_ENCODINGS = ["utf-8", "utf-16le", "utf-16be", "windows-1252"] as const;
export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const;
export const DECIMAL_MARKS = [".", ","] as const;

/** How to read a file. Whatever is left out is found from the file, or else asked. */
export interface ImportOptions {
  encoding?: (typeof IMPORT_ENCODINGS)[number];
  /** One character. */
  delimiter?: string;
  sheet?: string;
  /** Counted from 1, as a spreadsheet does. */
  header_row?: number;
  /** From a column's `id` to a field's name. Null leaves the column out. */
  mapping?: Record<string, string | null>;
  date_order?: (typeof DATE_ORDERS)[number];
  decimal_mark?: (typeof DECIMAL_MARKS)[number];
  /** An IANA name or an offset, for times that have no zone and go into a column that needs one. */
  time_zone?: string;
}

export interface ImportColumn {
  /** Its header, or `#3` for a third column whose header is empty or repeats an earlier one. */
  id: string;
  header: string;
  /** Null when it is left out, or matches no field. */
  field: string | null;
  /** Its first few cells that are not empty, cut short. */
  samples: string[];
}

/** Something that the file leaves open. Nothing is imported until the option answers it. */
export interface ImportQuestion {
  option: "date_order" | "decimal_mark" | "time_zone" | "sheet" | "mapping";
  /** The `id` of the column that raised it. */
  column?: string;
  message: string;
  /** For `mapping`, the values are fields' names, and null leaves the column out. */
  choices: { value: string | null; label: string }[];
}

/** A file as it was understood. */
export interface ImportLayout {
  format: "text" | "xlsx";
  /** The options in force, whether given or found. It holds no `mapping`. */
  options: ImportOptions;
  sheets: string[];
  columns: ImportColumn[];
  /** Below the header, less the empty ones. */
  row_count: number;
  questions: ImportQuestion[];
}

export interface ImportTarget {
  name: string;
  label: string;
}

export interface ImportCounts {
  created: number;
  changed: number;
  unchanged: number;
  refused: number;
}

/** `old` is as the role reads it, and is absent for a new row and for a field that the role can only write. */
export interface ImportChange {
  field: string;
  old?: JsonValue;
  new: JsonValue;
}

export interface ImportedRow {
  /** As a spreadsheet numbers it. */
  row: number;
  /** Null for a new row. */
  key: string | null;
  changes: ImportChange[];
}

export interface ImportRefusal {
  row: number;
  /** The column's header. Null when the row is refused as a whole. */
  column: string | null;
  message: string;
}

/** Each list holds the first rows of its kind, and `counts` tells of all. */
export interface ImportOutcome {
  counts: ImportCounts;
  created: ImportedRow[];
  changed: ImportedRow[];
  unchanged: ImportedRow[];
  refused: ImportRefusal[];
  /** Send it with the commit, which then stops if it would do anything else than this. */
  plan: string;
  needs_approval: boolean;
}

export interface ImportReply {
  layout: ImportLayout;
  /** What a column may be mapped to. */
  fields: ImportTarget[];
  /** The fields by which a row is matched with a record. Empty when every row is new. */
  matched_by: string[];
  /** Null for `inspect`, and while a question is open. */
  outcome: ImportOutcome | null;
  committed: boolean;
}

/** The query of `POST /api/v1/models/{model}/import`, whose body is the file. */
export interface ImportQuery {
  mode: ImportMode;
  options?: ImportOptions;
  reason?: string;
  plan?: string;
  /** For the audit log. */
  file_name?: string;
}

/**
 * With `Accept: application/x-ndjson`, a call that gets as far as the rows answers 200 in that type, with one of these a
 * line. The last has `reply` or `error`. Any other call has its usual status and JSON body.
 */
export type ImportLine<Reply, Failure> = { progress: ImportProgress } | { reply: Reply } | { error: Failure };

export interface ImportProgress {
  done: number;
  total: number;
}
