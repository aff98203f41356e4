import type { ReactNode } from "react";
import type { FieldSpec } from "@/lib/views/field";

/** What ties a control's focusable element to its label, its message and the form. */
export interface InputBinding {
  id: string;
  ref?: (element: HTMLElement | null) => void;
  onBlur?: () => void;
  "aria-label"?: string;
  "aria-labelledby"?: string;
  "aria-describedby"?: string;
  "aria-invalid"?: boolean;
  "aria-required"?: boolean;
}

/** A control edits text and knows nothing of the form, so it serves a list's item as well as a field. */
export interface ControlProps {
  spec: Pick<FieldSpec, "name" | "label" | "type">;
  /** Null when there is no value to show: NULL, a default or a value that the role can't see. */
  text: string | null;
  /** The text that the edit started from. */
  startText: string | null;
  /** Says which kind of nothing a blank control holds. */
  marker?: ReactNode;
  input: InputBinding;
  onChange(text: string): void;
}

/** Longer text is never put in the page: laying out megabytes of it would freeze the tab. */
export const LARGE_TEXT_LENGTH = 100_000;
