import type { ReactElement } from "react";
import { Button } from "@/components/ui/button";
import { AuthForm } from "./auth-form";
import { CodeField } from "./code-field";
import { useAuthRequest } from "./use-auth-request";

/** A sign-in's second step. */
export function CodeForm({ onSignedIn, onRestart }: { onSignedIn(): void; onRestart(): void }): ReactElement {
  const request = useAuthRequest("sign-in/code", onSignedIn);
  return (
    <div className="flex flex-col gap-2">
      <AuthForm request={request} toBody={(entered) => Object.fromEntries(entered)} submitLabel="Verify">
        <CodeField autoFocus error={request.fieldMessage("code")} />
      </AuthForm>
      <Button variant="ghost" onClick={onRestart}>
        Start again
      </Button>
    </div>
  );
}
