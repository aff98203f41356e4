import { type ReactElement, type ReactNode, useEffect, useRef, useState } from "react";
import { READ_ONLY_PREVIEW, useIsViewingAs } from "@/components/shell/view-as-context";
import { Button, type ButtonProps } from "@/components/ui/button";

export interface DialogButtonProps extends Omit<ButtonProps, "onClick"> {
  dialog(close: () => void): ReactNode;
}

/** Opens a dialog that changes something. */
export function DialogButton({ dialog, ...button }: DialogButtonProps): ReactElement {
  const [isOpen, setOpen] = useState(false);
  const isPreview = useIsViewingAs();
  const opener = useRef<HTMLButtonElement>(null);
  // A dialog that has taken the place of another does not know what opened the first.
  useEffect(() => (isOpen ? () => opener.current?.focus() : undefined), [isOpen]);
  return (
    <>
      <Button
        ref={opener}
        {...button}
        {...(isPreview && { disabled: true, title: READ_ONLY_PREVIEW })}
        aria-haspopup="dialog"
        onClick={() => setOpen(true)}
      />
      {isOpen && dialog(() => setOpen(false))}
    </>
  );
}
