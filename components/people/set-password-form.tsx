"use client";

import type { ReactElement } from "react";
import { AuthForm } from "@/components/sign-in/auth-form";
import { TextField } from "@/components/sign-in/text-field";
import { useAuthRequest } from "@/components/sign-in/use-auth-request";
import { PASSWORD_LENGTH } from "@/lib/wire/sign-in";

export function SetPasswordForm({ token, email }: { token: string; email: string }): ReactElement {
  const request = useAuthRequest("set-password", () => window.location.replace("/"));
  return (
    <AuthForm
      request={request}
      toBody={(entered) => ({ token, password: entered.get("password") })}
      submitLabel="Set password and sign in"
    >
      <TextField label="Email" name="email" type="email" autoComplete="username" value={email} readOnly />
      <TextField
        label="Password"
        name="password"
        type="password"
        autoComplete="new-password"
        required
        autoFocus
        hint={`At least ${PASSWORD_LENGTH.min} characters.`}
        error={request.fieldMessage("password")}
      />
    </AuthForm>
  );
}
