import type { ReactElement, ReactNode } from "react";
import { Banner } from "@/components/ui/banner";
import { Button } from "@/components/ui/button";
import type { AuthRequest } from "./use-auth-request";

interface AuthFormProps {
  request: AuthRequest;
  /** Turns what was entered into the request's body. */
  toBody(entered: FormData): object;
  submitLabel: string;
  children: ReactNode;
}

export function AuthForm({ request, toBody, submitLabel, children }: AuthFormProps): ReactElement {
  return (
    <form
      // Should the browser ever send it by itself, the password stays out of the URL.
      method="post"
      className="flex flex-col gap-4"
      onSubmit={(event) => {
        event.preventDefault();
        // React passes a submit up through a dialog's portal, to the record's form around it.
        event.stopPropagation();
        void request.send(toBody(new FormData(event.currentTarget)));
      }}
    >
      {children}
      {request.message && <Banner tone="danger">{request.message}</Banner>}
      <Button type="submit" variant="primary" size="lg" busy={request.isBusy} disabled={!request.isReady}>
        {submitLabel}
      </Button>
    </form>
  );
}
