"use client";

import type { ReactElement } from "react";
import { signOut } from "@/components/shell/session";
import { SignInFrame } from "@/components/sign-in/sign-in-frame";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import type { OwnAccount } from "@/lib/wire/sign-in";
import { Enrolment } from "./enrolment";

interface EnrolScreenProps {
  account: OwnAccount;
  /** A role. */
  requiredBy: string;
  /** A local path. */
  next: string;
}

export function EnrolScreen({ account, requiredBy, next }: EnrolScreenProps): ReactElement {
  return (
    <SignInFrame
      title="Set up two-step sign-in"
      description={`The ${requiredBy} role requires it. You need an authenticator app or a password manager.`}
    >
      <Card className="p-5">
        <Enrolment account={account} onDone={() => window.location.replace(next)} />
      </Card>
      <Button variant="ghost" onClick={() => void signOut()}>
        <span className="truncate">Sign out of {account.email}</span>
      </Button>
    </SignInFrame>
  );
}
