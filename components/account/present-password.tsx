import type { ReactElement } from "react";
import { TextField } from "@/components/sign-in/text-field";
import type { AuthRequest } from "@/components/sign-in/use-auth-request";
import type { OwnAccount } from "@/lib/wire/sign-in";

interface PresentPasswordProps {
  account: OwnAccount;
  request: AuthRequest;
  autoFocus?: boolean;
}

export function PresentPassword({ account, request, autoFocus }: PresentPasswordProps): ReactElement | null {
  if (!account.has_password) return null;
  return (
    <>
      {/* Tells a password manager whose password this is. With no name, it is not sent. */}
      <input hidden readOnly autoComplete="username" value={account.email} />
      <TextField
        label="Present password"
        name="password"
        type="password"
        autoComplete="current-password"
        required
        autoFocus={autoFocus}
        error={request.fieldMessage("password")}
      />
    </>
  );
}
