import { type ReactElement, useState } from "react";
import type { BoundAction } from "@/components/review/use-action-query";
import { toast } from "@/components/ui/toast";
import { ChangeDialog, type ChangeDialogProps } from "./change-dialog";
import { DialogButton, type DialogButtonProps } from "./dialog-button";
import { useChange } from "./use-change";

interface Confirmation extends Pick<ChangeDialogProps, "title" | "description" | "submitLabel" | "isDangerous"> {
  action: BoundAction;
  input: object;
  /** Shown after the commit. */
  done: string;
}

type ConfirmButtonProps = Omit<DialogButtonProps, "dialog"> & { confirm: Confirmation };

export function ConfirmButton({ confirm, ...button }: ConfirmButtonProps): ReactElement {
  return <DialogButton size="sm" {...button} dialog={(close) => <ConfirmDialog {...confirm} onClose={close} />} />;
}

function ConfirmDialog({ onClose, ...confirmation }: Confirmation & { onClose(): void }): ReactElement {
  // Kept as it was opened: a reload behind the dialog must not turn "Disable" into "Enable".
  const [{ action, input, done, ...words }] = useState(confirmation);
  const change = useChange(action, () => {
    toast(done);
    onClose();
  });
  return <ChangeDialog isDangerous {...words} change={change} onSubmit={() => change.send(input)} onClose={onClose} />;
}
