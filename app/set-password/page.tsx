import type { Metadata } from "next";
import type { ReactElement } from "react";
import { SetPasswordForm } from "@/components/people/set-password-form";
import { SignInFrame } from "@/components/sign-in/sign-in-frame";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { consoleBackend } from "@/lib/console/backend";
import type { LinkKind } from "@/lib/wire/people";

export const metadata: Metadata = { title: "Choose a password" };

const WORDS: Record<LinkKind, { title: string; description: string }> = {
  invitation: { title: "Welcome to Louver", description: "You have been invited. Choose a password to begin." },
  reset: { title: "Choose a new password", description: "It replaces your old one, and signs you out elsewhere." },
};

interface SetPasswordPageProps {
  searchParams: Promise<{ token?: string | string[] }>;
}

export default async function SetPasswordPage({ searchParams }: SetPasswordPageProps): Promise<ReactElement> {
  const token = String((await searchParams).token ?? "");
  const link = await consoleBackend().linkOptions(token);
  if (!link) return <DeadLink />;
  return (
    <SignInFrame {...WORDS[link.kind]}>
      <Card className="p-5">
        <SetPasswordForm token={token} email={link.email} />
      </Card>
    </SignInFrame>
  );
}

function DeadLink(): ReactElement {
  return (
    <SignInFrame title="This link does not work">
      <Card className="flex flex-col gap-4 p-5">
        <p className="text-muted">
          It has expired, or was used or revoked. If you have already chosen a password, sign in with it. If not, ask
          whoever sent the link for a new one.
        </p>
        <ButtonLink href="/login" size="lg">
          Go to sign-in
        </ButtonLink>
      </Card>
    </SignInFrame>
  );
}
