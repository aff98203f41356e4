import type { ReactElement } from "react";
import { ConfirmButton } from "./confirm-button";
import type { PersonProps } from "./people-actions";

const DISABLE = {
  submitLabel: "Disable",
  description: "Their sign-ins end, and their tokens stop working until you enable them again.",
  done: "Account disabled",
};
const ENABLE = {
  submitLabel: "Enable",
  description: "They can sign in again, and their tokens work again. Revoke any that may have leaked first.",
  done: "Account enabled",
  isDangerous: false,
};

export function DisableButton({ detail, actions }: PersonProps): ReactElement {
  const { email, disabled } = detail.person;
  const words = disabled ? ENABLE : DISABLE;
  const request = { action: actions.setDisabled, input: { email, disabled: !disabled } };
  return (
    <ConfirmButton size="md" confirm={{ ...words, ...request, title: `${words.submitLabel} ${email}?` }}>
      {words.submitLabel}
    </ConfirmButton>
  );
}
