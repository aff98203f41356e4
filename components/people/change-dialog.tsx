import { type ReactElement, type ReactNode, useId } from "react";
import { Banner } from "@/components/ui/banner";
import { Button } from "@/components/ui/button";
import { Dialog, DialogClose, DialogContent } from "@/components/ui/dialog";
import type { Change } from "./use-change";

export interface ChangeDialogProps {
  title: string;
  description: string;
  submitLabel: string;
  isDangerous?: boolean;
  change: Change;
  onSubmit(): void;
  onClose(): void;
  /** The fields. Without any, it asks for a confirmation. */
  children?: ReactNode;
}

export function ChangeDialog(props: ChangeDialogProps): ReactElement {
  const { title, description, submitLabel, isDangerous, change, onSubmit, onClose, children } = props;
  const formId = useId();
  return (
    <Dialog open onOpenChange={() => change.isBusy || onClose()}>
      <DialogContent
        role={children ? "dialog" : "alertdialog"}
        title={title}
        description={description}
        onInteractOutside={(event) => event.preventDefault()}
        footer={
          <>
            <DialogClose asChild>
              <Button>Cancel</Button>
            </DialogClose>
            <Button
              type="submit"
              form={formId}
              variant={isDangerous ? "danger" : "primary"}
              busy={change.isBusy}
              // The second half of a double click on the button that opened it must not confirm it.
              onClick={(event) => event.detail > 1 && event.preventDefault()}
            >
              {submitLabel}
            </Button>
          </>
        }
      >
        <form
          id={formId}
          className="flex flex-col gap-4"
          onSubmit={(event) => {
            event.preventDefault();
            onSubmit();
          }}
        >
          {change.message && <Banner tone="danger">{change.message}</Banner>}
          {children}
        </form>
      </DialogContent>
    </Dialog>
  );
}
