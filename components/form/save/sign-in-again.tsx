import type { ReactElement } from "react";
import { SignInDialog } from "@/components/sign-in/sign-in-dialog";
import type { Write } from "./use-write";

/** The write is not sent again by itself: the operator may have been away for a long time. */
export function SignInAgain({ write, email }: { write: Write; email: string }): ReactElement {
  return (
    <SignInDialog open={write.needsSignIn} email={email} onSignedIn={write.endSignIn} onCancel={write.endSignIn} />
  );
}
