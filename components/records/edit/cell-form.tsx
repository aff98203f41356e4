import { type ReactElement, useEffect } from "react";
import { UNTOUCHED } from "@/components/form/draft/draft";
import type { LoadedRecord } from "@/components/form/screens/use-record";
import { type RecordEditor, useRecordEditor } from "@/components/form/screens/use-record-editor";
import type { FieldSpec } from "@/lib/views/field";
import { EditorForm } from "./editor-form";
import { focusField } from "./focus-field";

interface CellFormProps {
  loaded: LoadedRecord;
  updateFields: FieldSpec[];
  email: string;
  onUnchanged(): void;
  /** The edit was saved or requested, or gave way to someone else's. */
  onDone(): void;
}

export function CellForm({ loaded, updateFields, email, onUnchanged, onDone }: CellFormProps): ReactElement {
  // What was typed while the save was on its way keeps the editor open.
  const editor: RecordEditor = useRecordEditor(loaded, updateFields, () => isUntouched() && onDone());
  const { draft, save } = editor;
  const { form, fields } = draft;
  const isUntouched = (): boolean => Object.values(form.getValues()).every((entered) => entered === UNTOUCHED);
  useEffect(() => focusField(form, fields[0]), [form, fields]);

  const inCell: RecordEditor = {
    ...editor,
    save: { ...save, submit: async () => (isUntouched() ? onUnchanged() : save.submit()) },
    resolveConflicts(choices) {
      editor.resolveConflicts(choices);
      if (isUntouched()) onDone();
    },
  };
  return <EditorForm loaded={loaded} editor={inCell} email={email} inDialog />;
}
