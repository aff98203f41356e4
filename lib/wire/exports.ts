export const EXPORT_FORMATS = ["csv", "jsonl", "parquet"] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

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
