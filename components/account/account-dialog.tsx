import { type ReactElement, useState } from "react";
import { AuthForm } from "@/components/sign-in/auth-form";
import { CodeField } from "@/components/sign-in/code-field";
import { type AuthRequest, useAuthRequest } from "@/components/sign-in/use-auth-request";
import { Dialog, DialogContent } from "@/components/ui/dialog";
import { toast } from "@/components/ui/toast";
import type { OwnAccount, RecoveryCodes } from "@/lib/wire/sign-in";
import { Enrolment } from "./enrolment";
import { PasswordChange } from "./password-change";
import { PresentPassword } from "./present-password";
import { RecoveryCodeList } from "./recovery-code-list";

interface TaskProps {
  account: OwnAccount;
  onDone(): void;
}

const TASKS = {
  password: { title: "Change your password", description: "Your other sign-ins will end.", Body: PasswordChange },
  enable: { title: "Turn on two-step sign-in", description: "Each sign-in will also ask for a code.", Body: Enrolment },
  disable: {
    title: "Turn off two-step sign-in",
    description: "Your app's codes and your recovery codes will stop working.",
    Body: TurnOff,
  },
  renew: { title: "New recovery codes", description: "They replace all of your earlier ones.", Body: Renewal },
};

export type AccountTask = keyof typeof TASKS;

export function AccountDialog({ task, account, onDone }: TaskProps & { task: AccountTask }): ReactElement {
  const { title, description, Body } = TASKS[task];
  return (
    <Dialog open onOpenChange={onDone}>
      {/* A stray click must not close codes that are shown only once. */}
      <DialogContent title={title} description={description} onInteractOutside={(event) => event.preventDefault()}>
        <Body account={account} onDone={onDone} />
      </DialogContent>
    </Dialog>
  );
}

function TurnOff({ account, onDone }: TaskProps): ReactElement {
  const request = useAuthRequest("account/totp/disable", () => {
    toast("Two-step sign-in is off");
    onDone();
  });
  return <BothFactors account={account} request={request} submitLabel="Turn off" />;
}

function Renewal({ account, onDone }: TaskProps): ReactElement {
  const [codes, setCodes] = useState<string[]>();
  const request = useAuthRequest<RecoveryCodes>("account/recovery-codes", (reply) => setCodes(reply.recovery_codes));
  if (codes) return <RecoveryCodeList codes={codes} onDone={onDone} />;
  return <BothFactors account={account} request={request} submitLabel="Make new codes" />;
}

function BothFactors(props: { account: OwnAccount; request: AuthRequest; submitLabel: string }): ReactElement {
  const { account, request, submitLabel } = props;
  return (
    <AuthForm request={request} toBody={Object.fromEntries} submitLabel={submitLabel}>
      <PresentPassword account={account} request={request} autoFocus />
      <CodeField autoFocus={!account.has_password} error={request.fieldMessage("code")} />
    </AuthForm>
  );
}
