import type { ReactElement } from "react";
import { FieldList } from "@/components/form/fields/field-list";
import { RecordForm } from "@/components/form/record-form";
import { ConflictDialog } from "@/components/form/save/conflict-dialog";
import type { LoadedRecord } from "@/components/form/screens/use-record";
import type { RecordEditor } from "@/components/form/screens/use-record-editor";
import { RevealProvider } from "@/components/reveal/reveal-provider";
import { Banner } from "@/components/ui/banner";

interface EditorFormProps {
  loaded: LoadedRecord;
  editor: RecordEditor;
  email: string;
  inDialog?: boolean;
}

/** A record's form and its dialogs, away from the record's page. */
export function EditorForm({ loaded, editor, email, inDialog }: EditorFormProps): ReactElement {
  const { draft, save, record, conflicts } = editor;
  return (
    <RevealProvider model={loaded.description.name} recordKey={loaded.recordKey} email={email}>
      {record.error?.code === "NOT_FOUND" && (
        <Banner tone="warning" role="alert" title="This record is no longer there" className="mb-3">
          You see it as it was.
        </Banner>
      )}
      {draft.fields.some(({ mode }) => mode !== "read") ? (
        <RecordForm draft={draft} save={save} row={record.row} email={email} inDialog={inDialog} />
      ) : (
        <div className="pb-3">
          <FieldList fields={draft.fields} form={draft.form} seen={draft.seen} row={record.row} canSearch={false} />
        </div>
      )}
      {conflicts.length > 0 && (
        <ConflictDialog
          conflicts={conflicts}
          needsApproval={save.needsApproval}
          onResolve={editor.resolveConflicts}
          onClose={editor.closeConflicts}
        />
      )}
    </RevealProvider>
  );
}
