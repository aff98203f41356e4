import { createContext } from "react";
import type { FieldType, RevealPermission } from "@/lib/views/field";

/** A protected value that the operator asks to see. */
export interface RevealAsk {
  /** A field's name, or a dotted path into one. */
  field: string;
  label: string;
  /** Absent for a part of a JSON value. */
  type?: FieldType;
  permission: RevealPermission;
}

/** Opens the dialog. Absent where nothing can be revealed: in a preview, and before a record exists. */
export const RevealContext = createContext<((ask: RevealAsk) => void) | undefined>(undefined);
