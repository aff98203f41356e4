import { createContext, use } from "react";
import type { RecordRow } from "@/lib/wire/records";
import type { DraftForm } from "../use-draft-form";

/** What a field needs of its form. It does not change while someone types. */
export interface FieldsContextValue extends Omit<DraftForm, "actions"> {
  /** The record as last read, for the names of its references. Absent on create. */
  row?: RecordRow;
  /** False in a preview, where a search would run as the previewer and not as the role on show. */
  canSearch: boolean;
  /** Where a reference leads, when that is not the record's own page. */
  recordHref?: (model: string, key: string) => string;
}

export const FieldsContext = createContext<FieldsContextValue | undefined>(undefined);

export function useFields(): FieldsContextValue {
  const value = use(FieldsContext);
  if (!value) throw new Error("A field must be rendered inside a FieldList.");
  return value;
}
