// What an import's operation needs of a file. Nothing in this folder knows of the policy or the database.
import type { FieldType } from "../views/field.ts";
import type { JsonValue } from "../views/json.ts";
import type { ImportLayout } from "../wire/imports.ts";

export interface ImportField {
  name: string;
  label: string;
  /** What a list calls it, where that is not its label. */
  listLabel?: string;
  type: FieldType;
  /** The role reads it masked, hashed or redacted, so its cells may be masks, which say nothing of the file's style. */
  isProtected: boolean;
}

/**
 * `text` is the cell as it was written, with an export's escape undone, and null for an empty one. `value` is its wire
 * value, or null for an empty cell. Lengths, ranges and NULL are left for the write to check.
 */
export type ImportCell = { text: string | null } & ({ value: JsonValue } | { problem: string });

export interface ImportRow {
  /** As a spreadsheet numbers it. */
  number: number;
  /** By field name, one for each mapped column. */
  cells: Map<string, ImportCell>;
  /** A fault of the whole row, such as a value past the last header. */
  problem?: string;
}

export interface ImportFile {
  layout: ImportLayout;
  /** Reads the file anew at each call, in bounded memory. Only for a layout with no open question. */
  rows(): AsyncIterable<ImportRow>;
}
