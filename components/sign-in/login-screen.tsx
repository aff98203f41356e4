"use client";

import type { ReactElement } from "react";
import { Banner } from "@/components/ui/banner";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import type { RoleChoice } from "@/lib/wire/sign-in";
import { DemoRoles } from "./demo-roles";
import { PasswordForm } from "./password-form";
import { Command, SignInFrame } from "./sign-in-frame";

interface LoginScreenProps {
  /** A local path. */
  next: string;
  hasUsers: boolean;
  demoRoles: RoleChoice[];
  signedInAs: string | undefined;
}

export function LoginScreen({ next, hasUsers, demoRoles, signedInAs }: LoginScreenProps): ReactElement {
  const isDemo = demoRoles.length > 0;
  // A full load, so that nothing cached for the last person is left in the tab.
  const enter = (): void => window.location.replace(next);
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
      {!hasUsers && (
        <Banner tone="accent" title="There are no users yet">
          Open the one-time link that <Command>louver serve</Command> printed, or run <Command>louver user add</Command>
          .
        </Banner>
      )}
      {isDemo && (
        <>
          <DemoRoles roles={demoRoles} onSignedIn={enter} />
          <p className="flex items-center gap-3 text-muted text-xs before:flex-1 before:border-t after:flex-1 after:border-t">
            or with an account
          </p>
        </>
      )}
      <Card className="p-5">
        <PasswordForm focus={isDemo ? undefined : "email"} onSignedIn={enter} />
      </Card>
      {hasUsers && !isDemo && (
        <p className="text-center text-muted text-xs">For an account or a new password, ask whoever runs Louver.</p>
      )}
    </SignInFrame>
  );
}
