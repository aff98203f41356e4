"use client";

import { type ReactElement, useState } from "react";
import { Banner } from "@/components/ui/banner";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import type { RoleChoice } from "@/lib/wire/sign-in";
import { CodeForm } from "./code-form";
import { DemoRoles } from "./demo-roles";
import { PasswordForm } from "./password-form";
import { Command, SignInFrame } from "./sign-in-frame";
import { SsoButton } from "./sso-button";

interface LoginScreenProps {
  /** A local path. */
  next: string;
  hasUsers: boolean;
  demoRoles: RoleChoice[];
  takesPasswords: boolean;
  ssoLabel: string | null;
  /** Why the last single sign-on failed. */
  ssoFailure: string | undefined;
  /** The first step was taken elsewhere: at the provider, or through a link. */
  startsAtCode: boolean;
  signedInAs: string | undefined;
}

export function LoginScreen(props: LoginScreenProps): ReactElement {
  const { next, hasUsers, demoRoles, takesPasswords, ssoLabel, ssoFailure, signedInAs } = props;
  const [isAtCode, setAtCode] = useState(props.startsAtCode);
  const isDemo = demoRoles.length > 0;
  // A full load, so that nothing cached for the last person is left in the tab.
  const enter = (): void => window.location.replace(next);
  if (isAtCode) {
    return (
      <SignInFrame title="Sign in to Louver">
        <Card className="p-5">
          <CodeForm onSignedIn={enter} onRestart={() => setAtCode(false)} />
        </Card>
      </SignInFrame>
    );
  }
  return (
    <SignInFrame
      title="Sign in to Louver"
      description={isDemo ? "This is the example shop. Pick a role to see what it may read and change." : undefined}
    >
      {signedInAs && (
        <Banner
          actions={
            <ButtonLink href={next} size="sm">
              Continue
            </ButtonLink>
          }
        >
          You are signed in as {signedInAs}.
        </Banner>
      )}
      {!hasUsers && takesPasswords && (
        <Banner tone="accent" title="There are no users yet">
          Open the one-time link that <Command>louver serve</Command> printed, or run <Command>louver user add</Command>
          .
        </Banner>
      )}
      {isDemo && (
        <>
          <DemoRoles roles={demoRoles} onSignedIn={enter} />
          <Divider>or with an account</Divider>
        </>
      )}
      {ssoLabel !== null && <SsoButton label={ssoLabel} next={next} failure={ssoFailure} isMain={!takesPasswords} />}
      {ssoLabel !== null && takesPasswords && <Divider>or with a password</Divider>}
      {takesPasswords && (
        <Card className="p-5">
          <PasswordForm focus={isDemo || ssoLabel !== null ? undefined : "email"} onSignedIn={enter} />
        </Card>
      )}
      {hasUsers && takesPasswords && !isDemo && (
        <p className="text-center text-muted text-xs">For an account or a new password, ask whoever runs Louver.</p>
      )}
    </SignInFrame>
  );
}

function Divider({ children }: { children: string }): ReactElement {
  return (
    <p className="flex items-center gap-3 text-muted text-xs before:flex-1 before:border-t after:flex-1 after:border-t">
      {children}
    </p>
  );
}
