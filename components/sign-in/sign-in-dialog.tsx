"use client";

import type { ReactElement } from "react";
import { Dialog, DialogContent } from "@/components/ui/dialog";
import { TextLink } from "@/components/ui/link";
import { PasswordForm } from "./password-form";

export interface SignInDialogProps {
  open: boolean;
  /** Whose work is on the page. Only they can sign in here. */
  email: string;
  onSignedIn(): void;
  /** Called on Escape and on the close button. */
  onCancel(): void;
}

/** Signs the same person in again without leaving the page, so that a draft survives. */
export function SignInDialog({ open, email, onSignedIn, onCancel }: SignInDialogProps): ReactElement {
  return (
    <Dialog open={open} onOpenChange={() => onCancel()}>
      <DialogContent
        title="Sign in again"
        description="Your sign-in has ended. Your changes are still here."
        onInteractOutside={(event) => event.preventDefault()}
      >
        <PasswordForm email={email} focus="password" onSignedIn={onSignedIn} />
        <p className="mt-3 text-muted text-xs">
          For single sign-on, or if you prefer,{" "}
          <TextLink href="/login" target="_blank" className="underline">
            use a new tab
          </TextLink>
          , then close this and try again.
        </p>
      </DialogContent>
    </Dialog>
  );
}
