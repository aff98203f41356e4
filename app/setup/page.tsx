import type { Metadata } from "next";
import type { ReactElement } from "react";
import { SetupForm } from "@/components/sign-in/setup-form";
import { Command, SignInFrame } from "@/components/sign-in/sign-in-frame";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { consoleBackend } from "@/lib/console/backend";

export const metadata: Metadata = { title: "Create the first user" };

interface SetupPageProps {
  searchParams: Promise<{ token?: string | string[] }>;
}

export default async function SetupPage({ searchParams }: SetupPageProps): Promise<ReactElement> {
  const token = String((await searchParams).token ?? "");
  const options = await consoleBackend().setupOptions(token);
  if (!options) return <DeadLink />;
  return (
    <SignInFrame title="Create the first user" description="This link works once. You can add more people afterwards.">
      <Card className="p-5">
        <SetupForm token={token} options={options} />
      </Card>
    </SignInFrame>
  );
}

function DeadLink(): ReactElement {
  return (
    <SignInFrame title="This link does not work">
      <Card className="flex flex-col gap-4 p-5">
        <p className="text-muted">
          A setup link lasts a day, and only while Louver has no users. If it has none yet, restart{" "}
          <Command>louver serve</Command> for a new link. Otherwise, add people with <Command>louver user add</Command>.
        </p>
        <ButtonLink href="/login" size="lg">
          Go to sign-in
        </ButtonLink>
      </Card>
    </SignInFrame>
  );
}
