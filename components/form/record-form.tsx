import { type ReactElement, useSyncExternalStore } from "react";
import type { RecordRow } from "@/lib/wire/records";
import { FieldList } from "./fields/field-list";
import { FieldsContext } from "./fields/fields-context";
import { ReviewDialog } from "./save/review-dialog";
import { SaveBar } from "./save/save-bar";
import { SignInAgain } from "./save/sign-in-again";
import type { Save } from "./save/use-save";
import { useSaveShortcut } from "./save/use-save-shortcut";
import type { DraftForm } from "./use-draft-form";

interface RecordFormProps {
  draft: DraftForm;
  save: Save;
  /** Absent on create. */
  row?: RecordRow;
  /** The operator's, for signing in again. */
  email: string;
  inDialog?: boolean;
}

export function RecordForm({ draft, save, row, email, inDialog }: RecordFormProps): ReactElement {
  useSaveShortcut(save, inDialog);
  // Text typed before the page's scripts have run would show in its box and yet be no part of the draft.
  const isLive = useIsHydrated();
  // The dialogs hold forms of their own, whose events React would pass up to this one if they were inside it.
  return (
    <>
      <form
        noValidate
        inert={!isLive}
        aria-disabled={!isLive || undefined}
        onSubmit={(event) => {
          event.preventDefault();
          void save.submit();
        }}
      >
        <FieldList fields={draft.fields} form={draft.form} seen={draft.seen} row={row} canSearch />
        <SaveBar draft={draft} save={save} />
      </form>
      {save.reviewed && (
        <FieldsContext value={{ ...draft, row, canSearch: true }}>
          <ReviewDialog save={save} changes={save.reviewed} />
        </FieldsContext>
      )}
      <SignInAgain write={save.write} email={email} />
    </>
  );
}

const neverChanges = (): (() => void) => () => undefined;

function useIsHydrated(): boolean {
  return useSyncExternalStore(
    neverChanges,
    () => true,
    () => false,
  );
}
