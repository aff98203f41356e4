import { type ReactElement, useState } from "react";
import { AuthForm } from "@/components/sign-in/auth-form";
import { CodeField } from "@/components/sign-in/code-field";
import { useAuthRequest } from "@/components/sign-in/use-auth-request";
import type { OwnAccount, RecoveryCodes, TotpOffer } from "@/lib/wire/sign-in";
import { PresentPassword } from "./present-password";
import { QrCode } from "./qr-code";
import { RecoveryCodeList } from "./recovery-code-list";

/** Turning TOTP on: the password, then a first code, then the recovery codes. */
export function Enrolment({ account, onDone }: { account: OwnAccount; onDone(): void }): ReactElement {
  const [offer, setOffer] = useState<TotpOffer>();
  const [codes, setCodes] = useState<string[]>();
  const begin = useAuthRequest<TotpOffer>("account/totp/begin", setOffer);
  const confirm = useAuthRequest<RecoveryCodes>("account/totp/confirm", (reply) => setCodes(reply.recovery_codes));

  if (codes) return <RecoveryCodeList codes={codes} onDone={onDone} />;
  if (!offer) {
    return (
      <AuthForm key="begin" request={begin} toBody={Object.fromEntries} submitLabel="Show the QR code">
        <PresentPassword account={account} request={begin} autoFocus />
      </AuthForm>
    );
  }
  return (
    <AuthForm key="confirm" request={confirm} toBody={Object.fromEntries} submitLabel="Turn on">
      <p>Scan this with your authenticator app, or type the key into it.</p>
      <QrCode text={offer.uri} label="QR code for your authenticator app" />
      <code className="select-all text-center font-mono text-xs">{offer.key.replace(/.{4}(?!$)/g, "$& ")}</code>
      <CodeField
        hint="The six digits that the app now shows. Your other sign-ins will end."
        inputMode="numeric"
        autoFocus
        error={confirm.fieldMessage("code")}
      />
    </AuthForm>
  );
}
