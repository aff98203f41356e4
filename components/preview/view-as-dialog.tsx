import { type ReactElement, useState } from "react";
import { LoadingRows } from "@/components/review/loading-rows";
import { type BoundAction, useActionQuery } from "@/components/review/use-action-query";
import { startViewAs } from "@/components/shell/session";
import { Banner } from "@/components/ui/banner";
import { Button } from "@/components/ui/button";
import { Dialog, DialogClose, DialogContent } from "@/components/ui/dialog";
import type { Preview, SubjectChoice } from "@/lib/wire/preview";
import { CONTROL_ROW } from "./preview-controls";
import { NeededValues, SubjectPicker, withValue } from "./subject-controls";

export interface ViewAsDialogProps {
  /** `choosePreview`. */
  action: BoundAction;
  start?: SubjectChoice;
  onClose(): void;
}

export function ViewAsDialog({ action, start = {}, onClose }: ViewAsDialogProps): ReactElement {
  const [choice, setChoice] = useState(start);
  const { role, person, values } = choice;
  const { data, error, isStale } = useActionQuery<Preview>("choose-preview", action, { role, person });
  const subject = data?.subject;
  return (
    <Dialog open onOpenChange={onClose}>
      <DialogContent
        size="md"
        title="View the console as…"
        description="Every page shows as they get it, within what your own role may read. Nothing can be changed, and what you open is recorded under your name."
        footer={
          <>
            <DialogClose asChild>
              <Button>Cancel</Button>
            </DialogClose>
            <Button variant="primary" disabled={!subject || isStale} onClick={() => void startViewAs(choice)}>
              Start preview
            </Button>
          </>
        }
      >
        {error && <Banner tone="danger">{error.message}</Banner>}
        {!error && !data && <LoadingRows label="Loading roles and people" />}
        {data && (
          <div className={CONTROL_ROW}>
            <SubjectPicker
              label="Role or person"
              choices={data}
              subject={data.subject}
              onChoose={(chosen) => setChoice({ role: chosen.role ?? undefined, person: chosen.person ?? undefined })}
            />
            <NeededValues
              needs={subject?.needs.map((need) => ({ ...need, required: false })) ?? []}
              values={values}
              onEnter={(name, text) => setChoice({ ...choice, values: withValue(values, name, text) ?? undefined })}
            />
          </div>
        )}
        {subject?.needs.some(({ borrowed }) => !borrowed) && (
          <p className="mt-2.5 text-muted text-xs">
            The {subject.role} role reaches rows by these values. One left empty counts as missing from the account.
          </p>
        )}
      </DialogContent>
    </Dialog>
  );
}
