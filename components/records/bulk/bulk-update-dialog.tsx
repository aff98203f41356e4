import { type ReactElement, useEffect, useId } from "react";
import { FieldList } from "@/components/form/fields/field-list";
import { FieldsContext } from "@/components/form/fields/fields-context";
import { ReviewedChange } from "@/components/form/save/review-dialog";
import { NEEDS_APPROVAL } from "@/components/form/save/save-words";
import { SignInAgain } from "@/components/form/save/sign-in-again";
import { useSaveShortcut } from "@/components/form/save/use-save-shortcut";
import { confirmLeave } from "@/components/shell/leave-guard";
import { Banner } from "@/components/ui/banner";
import { Button } from "@/components/ui/button";
import { Dialog, DialogClose, DialogContent } from "@/components/ui/dialog";
import type { FieldSpec } from "@/lib/views/field";
import { Pending } from "../edit/pending";
import { useUpdateFields } from "../edit/use-update-fields";
import { BulkConfirmation } from "./bulk-confirmation";
import { BulkFailure } from "./bulk-failure";
import { replacedWhole } from "./bulk-fields";
import { records } from "./bulk-words";
import { FieldChooser } from "./field-chooser";
import { ignoreSecondClick } from "./ignore-second-click";
import { useBulkUpdate } from "./use-bulk-update";
import type { BulkDialogProps } from "./use-bulk-write";

export function BulkUpdateDialog(props: BulkDialogProps): ReactElement {
  const fields = useUpdateFields(props.description);
  if (fields.data) return <SetFields {...props} updateFields={fields.data} />;
  return (
    <Dialog open={fields.isError} onOpenChange={props.onClose}>
      <DialogContent title="Set fields">
        <Pending queries={[fields]} />
      </DialogContent>
    </Dialog>
  );
}

function SetFields(props: BulkDialogProps & { updateFields: FieldSpec[] }): ReactElement {
  const { description, email, onClose } = props;
  const { draft, bulk, shown, isDirty, reviewed, add, back, submit } = useBulkUpdate(props, props.updateFields);
  const { needsApproval, write } = bulk;
  const formId = useId();
  const howMany = records(bulk.count);
  useSaveShortcut({ submit, reviewed: undefined }, true);
  useEffect(() => {
    if (reviewed) document.getElementById(formId)?.querySelector("input")?.focus();
  }, [reviewed, formId]);

  async function close(): Promise<void> {
    if (!write.isBusy && (!isDirty || (await confirmLeave()))) onClose();
  }

  const question = needsApproval ? `Ask to change ${howMany}?` : `Change ${howMany}?`;
  const outcome = needsApproval
    ? `This sends one request for all of them. ${NEEDS_APPROVAL}`
    : "Each gets these values, whatever it holds now. If one is refused, none is changed.";
  const confirmLabel = needsApproval ? "Send request" : `Change ${howMany}`;
  return (
    <Dialog open onOpenChange={close}>
      <DialogContent
        size="md"
        title={reviewed ? question : `Set fields on ${howMany}`}
        description={
          reviewed
            ? outcome
            : "A field that is given no value stays as it is. To clear one, choose Set to NULL in its menu."
        }
        footer={
          <>
            {reviewed ? (
              <Button onClick={() => write.isBusy || back()}>Back</Button>
            ) : (
              <DialogClose asChild>
                <Button>Cancel</Button>
              </DialogClose>
            )}
            <Button
              type="submit"
              form={formId}
              variant="primary"
              busy={write.isBusy}
              aria-disabled={(reviewed ? bulk.isOutOfBounds || write.isBusy : !isDirty) || undefined}
              onClick={ignoreSecondClick}
            >
              {reviewed ? confirmLabel : "Review"}
            </Button>
          </>
        }
      >
        {reviewed ? (
          <BulkConfirmation id={formId} description={description} bulk={bulk} onConfirm={submit}>
            {replacedWhole(reviewed).map((label) => (
              <Banner key={label} tone="warning" title={`${label} is replaced whole`}>
                A part that you left empty loses the value that it has now, in every record.
              </Banner>
            ))}
            <FieldsContext value={{ ...draft, canSearch: true }}>
              <dl className="divide-y rounded-lg border">
                {reviewed.map((change) => (
                  <ReviewedChange key={change.field.id} change={change} />
                ))}
              </dl>
            </FieldsContext>
          </BulkConfirmation>
        ) : (
          <form
            id={formId}
            noValidate
            className="flex flex-col gap-3"
            onSubmit={(event) => {
              event.preventDefault();
              void submit();
            }}
          >
            {bulk.failure && <BulkFailure description={description} error={bulk.failure} fields={shown} />}
            {shown.length > 0 && <FieldList fields={shown} form={draft.form} seen={draft.seen} canSearch />}
            <FieldChooser
              fields={draft.fields.filter((field) => !shown.includes(field))}
              onChoose={add}
              onChosen={({ id }) => draft.form.setFocus(id)}
            />
          </form>
        )}
      </DialogContent>
      <SignInAgain write={write} email={email} />
    </Dialog>
  );
}
