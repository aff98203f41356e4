import { type ReactElement, useId } from "react";
import { DeleteEffects } from "@/components/deleting/delete-effects";
import { isBlocked, useDeletePreview } from "@/components/deleting/use-delete-preview";
import { NEEDS_APPROVAL } from "@/components/form/save/save-words";
import { SignInAgain } from "@/components/form/save/sign-in-again";
import { Button } from "@/components/ui/button";
import { Dialog, DialogClose, DialogContent } from "@/components/ui/dialog";
import { BulkConfirmation } from "./bulk-confirmation";
import { records } from "./bulk-words";
import { ignoreSecondClick } from "./ignore-second-click";
import { type BulkDialogProps, useBulkWrite } from "./use-bulk-write";

export function BulkDeleteDialog(props: BulkDialogProps): ReactElement {
  const { description, email, onClose } = props;
  const preview = useDeletePreview(description.name, props.target);
  const bulk = useBulkWrite("delete", props, preview.data);
  const { needsApproval, write } = bulk;
  const formId = useId();
  const howMany = records(bulk.count);
  const isBusy = write.isBusy || preview.isFetching;
  const isHeld = isBusy || isBlocked(preview);

  async function confirm(): Promise<void> {
    if (isHeld) return;
    // The records are no longer those that were previewed.
    if ((await bulk.confirm())?.code === "CONFLICT") void preview.refetch();
  }

  return (
    <Dialog open onOpenChange={() => write.isBusy || onClose()}>
      <DialogContent
        role="alertdialog"
        title={needsApproval ? `Ask to delete ${howMany}?` : `Delete ${howMany}?`}
        description={
          needsApproval
            ? `This sends one request for all of them. ${NEEDS_APPROVAL}`
            : `This removes them from ${description.label} for everyone: all of them, or none if one is refused.`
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
              busy={isBusy}
              aria-disabled={isHeld || undefined}
              disabled={bulk.isOutOfBounds}
              onClick={ignoreSecondClick}
            >
              {needsApproval ? "Send request" : `Delete ${howMany}`}
            </Button>
          </>
        }
      >
        <BulkConfirmation id={formId} description={description} bulk={bulk} onConfirm={confirm}>
          <DeleteEffects preview={preview} />
        </BulkConfirmation>
      </DialogContent>
      <SignInAgain write={write} email={email} />
    </Dialog>
  );
}
