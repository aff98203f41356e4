import type { ListQuery } from "./records.ts";

/** Those of the audit log. */
export const EXPORT_FORMATS = ["csv", "jsonl", "parquet"] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export const LIST_EXPORT_FORMATS = ["csv", "xlsx", "jsonl"] as const;
export type ListExportFormat = (typeof LIST_EXPORT_FORMATS)[number];

export type FileFormat = ExportFormat | ListExportFormat;

/** `select` gives the file's columns in order: fields, and relations that the view includes. */
export interface ListExportQuery extends Pick<ListQuery, "filters" | "search" | "order" | "view" | "select"> {
  format: ListExportFormat;
}

/** How far a download has come. Only the person who asked for it is told. */
export interface ExportProgress {
  id: string;
  state: "waiting" | "running" | "done" | "cancelled" | "failed";
  /** The records sent so far. */
  written: number;
  /** About how many there are. Null until they are counted, and when counting takes too long. */
  total: number | null;
  /** Why it failed. */
  message: string | null;
}
