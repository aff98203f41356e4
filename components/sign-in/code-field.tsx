import type { ComponentProps, ReactElement } from "react";
import { TextField } from "./text-field";

export function CodeField(props: Partial<ComponentProps<typeof TextField>>): ReactElement {
  return (
    <TextField
      label="Code"
      name="code"
      hint="The six digits from your authenticator app, or one of your recovery codes."
      autoComplete="one-time-code"
      autoCapitalize="none"
      spellCheck={false}
      required
      {...props}
    />
  );
}
