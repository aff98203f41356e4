import { type ReactElement, useEffect } from "react";
import type { LoadedRecord } from "@/components/form/screens/use-record";
import { useRecordEditor } from "@/components/form/screens/use-record-editor";
import type { FieldSpec } from "@/lib/views/field";
import type { ViewSummary } from "@/lib/wire/models";
import { formUnderView } from "../record-view";
import { EditorForm } from "./editor-form";

interface PanelFormProps {
  loaded: LoadedRecord;
  updateFields: FieldSpec[];
  view: ViewSummary | undefined;
  email: string;
  onRead(record: { key: string; label: string | undefined }): void;
  /** Gives the record's key, which a save may have changed. */
  onSaved(key: string): void;
}

export function PanelForm({ loaded, updateFields, view, email, onRead, onSaved }: PanelFormProps): ReactElement {
  const shown = formUnderView(loaded.description, updateFields, view);
  const editor = useRecordEditor({ ...loaded, description: shown.description }, shown.updateFields, onSaved);
  const { recordKey: key } = loaded;
  const { label } = editor.record.row;
  useEffect(() => onRead({ key, label }), [onRead, key, label]);
  return <EditorForm loaded={loaded} editor={editor} email={email} />;
}
