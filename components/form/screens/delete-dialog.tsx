import { type ReactElement, useId } from "react";
import { DeleteEffects } from "@/components/deleting/delete-effects";
import { isBlocked, useDeletePreview } from "@/components/deleting/use-delete-preview";
import { Banner } from "@/components/ui/banner";
import { Button } from "@/components/ui/button";
import { Dialog, DialogClose, DialogContent } from "@/components/ui/dialog";
import { Link } from "@/components/ui/link";
import type { ModelDescription } from "@/lib/wire/models";
import { ReasonField } from "../save/reason-field";
import { NEEDS_APPROVAL, REASON_IS_SHOWN } from "../save/save-words";
import { SignInAgain } from "../save/sign-in-again";
import { useDelete } from "./use-delete";

export interface DeleteRecordProps {
  description: ModelDescription;
  recordKey: string;
  title: string;
  email: string;
}

export function DeleteDialog(props: DeleteRecordProps & { onClose(): void }): ReactElement {
  const { description, recordKey, title, email, onClose } = props;
  const preview = useDeletePreview(description.name, { ids: [recordKey] });
  const needsReason = preview.data?.needs_reason ?? description.require_reason;
  const needsApproval = preview.data?.needs_approval ?? description.permissions.delete === "require_approval";
  const deletion = useDelete({ ...description, require_reason: needsReason }, recordKey, onClose);
  // Nobody confirms a cascade before they have been shown it.
  const isChecking = preview.isPending && description.relations.some(({ kind }) => kind === "to_many");
  const { failure, blockers, isBusy } = deletion;
  const isHeld = isBusy || isChecking || isBlocked(preview);
  const formId = useId();
  return (
    <Dialog open onOpenChange={() => isBusy || onClose()}>
      <DialogContent
        role="alertdialog"
        title={needsApproval ? `Ask to delete “${title}”?` : `Delete “${title}”?`}
        description={
          needsApproval
            ? `This sends a request to remove the record from ${description.label}. ${NEEDS_APPROVAL}`
            : `This removes the record from ${description.label} for everyone${description.deletes_softly ? "." : ", and can't be undone."}`
        }
        footer={
          <>
            <DialogClose asChild>
              <Button>Cancel</Button>
            </DialogClose>
            <Button
              type="submit"
              form={formId}
              variant={needsApproval ? "primary" : "danger"}
              busy={isBusy || isChecking}
              aria-disabled={isHeld || undefined}
            >
              {needsApproval ? "Send request" : "Delete"}
            </Button>
          </>
        }
      >
        <form
          id={formId}
          className="flex flex-col gap-3"
          onSubmit={(event) => {
            event.preventDefault();
            if (!isHeld) void deletion.confirm();
          }}
        >
          {blockers.length === 0 && <DeleteEffects preview={preview} />}
          {(needsReason || needsApproval || failure?.details.reason !== undefined) && (
            <ReasonField
              isRequired={needsReason}
              note={needsApproval ? REASON_IS_SHOWN : undefined}
              value={deletion.reason}
              error={deletion.reasonError}
              onChange={deletion.setReason}
            />
          )}
          {failure && (
            <Banner tone="danger" title={needsApproval ? "Could not send the request" : "Not deleted"}>
              <p>{failure.message}</p>
              <ul className="mt-1 list-inside list-disc empty:hidden">
                {blockers.map(({ href, label }) => (
                  <li key={href}>
                    <Link href={href} className="underline underline-offset-2">
                      {label}
                    </Link>
                  </li>
                ))}
              </ul>
            </Banner>
          )}
        </form>
      </DialogContent>
      <SignInAgain write={deletion.write} email={email} />
    </Dialog>
  );
}
