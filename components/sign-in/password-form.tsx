import { type ReactElement, useState } from "react";
import { AuthForm } from "./auth-form";
import { CodeForm } from "./code-form";
import { TextField } from "./text-field";
import { useAuthRequest } from "./use-auth-request";

interface PasswordFormProps {
  /** Fixes who signs in. */
  email?: string;
  /** The field that takes the focus. */
  focus?: "email" | "password";
  onSignedIn(): void;
}

export function PasswordForm(props: PasswordFormProps): ReactElement {
  const [isAtCode, setAtCode] = useState(false);
  if (isAtCode) return <CodeForm onSignedIn={props.onSignedIn} onRestart={() => setAtCode(false)} />;
  return <FirstStep {...props} onCodeNeeded={() => setAtCode(true)} />;
}

function FirstStep({
  email,
  focus,
  onSignedIn,
  onCodeNeeded,
}: PasswordFormProps & { onCodeNeeded(): void }): ReactElement {
  const request = useAuthRequest("sign-in/email", onSignedIn, onCodeNeeded);
  return (
    <AuthForm request={request} toBody={(entered) => Object.fromEntries(entered)} submitLabel="Sign in">
      <TextField
        label="Email"
        name="email"
        type="email"
        autoComplete="username"
        required
        defaultValue={email}
        readOnly={email !== undefined}
        autoFocus={focus === "email"}
        error={request.fieldMessage("email")}
      />
      <TextField
        label="Password"
        name="password"
        type="password"
        autoComplete="current-password"
        required
        autoFocus={focus === "password"}
        error={request.fieldMessage("password")}
      />
    </AuthForm>
  );
}
