import type { Tone } from "@/components/ui/tone";
import type { FieldAction } from "@/lib/views/field";
import type { Decision } from "@/lib/wire/policy";

/** One thing that can be chosen in the grid, to see the rule behind it. */
export interface GridEntry {
  /** Names the entry in the URL, with its role. */
  id: string;
  role: string | null;
  text: string;
  /**
   * A field's action is drawn with its icon. `rule` is text from the file, `off` a right that the role lacks,
   * `unset` what holds while the file is silent, and `void` a cell of a role that can't open the model.
   */
  look: FieldAction | "on" | "off" | "approval" | "rule" | "value" | "unset" | "void";
  notes: string[];
  decision: Decision;
  /** Further sentences, after the decision's own. */
  more: string[];
}

/** An entry before it is put in a role's column. */
export type Entry = Omit<GridEntry, "role" | "notes" | "more"> & Partial<Pick<GridEntry, "notes" | "more">>;

export const ACTION_LOOKS: Record<FieldAction, { word: string; tone: Tone }> = {
  allow: { word: "Visible", tone: "success" },
  mask: { word: "Masked", tone: "warning" },
  hash: { word: "Hashed", tone: "accent" },
  redact: { word: "Redacted", tone: "danger" },
  deny: { word: "Denied", tone: "neutral" },
};

/** For a key that the file leaves out. */
export function unsetEntry(id: string, text: string, why: string): Entry {
  return { id, text, look: "unset", decision: { why, path: id, line: null } };
}
