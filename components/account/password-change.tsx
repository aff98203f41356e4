import { type ReactElement, useState } from "react";
import { AuthForm } from "@/components/sign-in/auth-form";
import { TextField } from "@/components/sign-in/text-field";
import { useAuthRequest } from "@/components/sign-in/use-auth-request";
import { toast } from "@/components/ui/toast";
import { type OwnAccount, PASSWORD_LENGTH } from "@/lib/wire/sign-in";
import { PresentPassword } from "./present-password";

export function PasswordChange({ account, onDone }: { account: OwnAccount; onDone(): void }): ReactElement {
  const request = useAuthRequest("account/password", () => {
    toast("Password changed");
    onDone();
  });
  const [differs, setDiffers] = useState(false);

  async function sendIfSame({ repeated, ...body }: Record<string, unknown>): Promise<void> {
    setDiffers(repeated !== body.new_password);
    if (repeated === body.new_password) await request.send(body);
  }

  return (
    <AuthForm request={{ ...request, send: sendIfSame }} toBody={Object.fromEntries} submitLabel="Change password">
      <PresentPassword account={account} request={request} autoFocus />
      <TextField
        label="New password"
        name="new_password"
        type="password"
        autoComplete="new-password"
        required
        hint={`At least ${PASSWORD_LENGTH.min} characters.`}
        error={request.fieldMessage("new_password")}
      />
      <TextField
        label="New password again"
        name="repeated"
        type="password"
        autoComplete="new-password"
        required
        error={differs ? "The two new passwords differ." : undefined}
      />
    </AuthForm>
  );
}
