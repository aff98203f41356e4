import { Trash2 } from "lucide-react";
import { type ReactElement, useId, useState } from "react";
import { Banner } from "@/components/ui/banner";
import { Button } from "@/components/ui/button";
import { Dialog, DialogClose, DialogContent } from "@/components/ui/dialog";
import { Link } from "@/components/ui/link";
import type { ModelDescription } from "@/lib/wire/models";
import { ReasonField } from "../save/reason-field";
import { SignInAgain } from "../save/sign-in-again";
import { useDelete } from "./use-delete";

interface DeleteRecordProps {
  description: ModelDescription;
  recordKey: string;
  title: string;
  email: string;
}

export function DeleteRecord(props: DeleteRecordProps): ReactElement {
  const [isAsking, setAsking] = useState(false);
  return (
    <>
      <Button onClick={() => setAsking(true)}>
        <Trash2 className="size-3.5 text-muted" />
        Delete
      </Button>
      {isAsking && <DeleteDialog {...props} onClose={() => setAsking(false)} />}
    </>
  );
}

function DeleteDialog(props: DeleteRecordProps & { onClose(): void }): ReactElement {
  const { description, recordKey, title, email, onClose } = props;
  const deletion = useDelete(description, recordKey);
  const { failure, blockers, isBusy } = deletion;
  const formId = useId();
  return (
    <Dialog open onOpenChange={() => isBusy || onClose()}>
      <DialogContent
        role="alertdialog"
        title={`Delete “${title}”?`}
        description={`This removes the record from ${description.label} for everyone, and can't be undone.`}
        footer={
          <>
            <DialogClose asChild>
              <Button>Cancel</Button>
            </DialogClose>
            <Button type="submit" form={formId} variant="danger" busy={isBusy}>
              Delete
            </Button>
          </>
        }
      >
        <form
          id={formId}
          className="flex flex-col gap-3"
          onSubmit={(event) => {
            event.preventDefault();
            void deletion.confirm();
          }}
        >
          {description.require_reason && (
            <ReasonField
              isRequired
              value={deletion.reason}
              error={deletion.reasonError}
              onChange={deletion.setReason}
            />
          )}
          {failure && (
            <Banner tone="danger" title="Not deleted">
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
