"use client";

import dynamic from "next/dynamic";
import { useRouter } from "next/navigation";
import { type ReactElement, type ReactNode, useState } from "react";
import { Panel } from "@/components/review/panel";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Page } from "@/components/ui/page";
import { PageHeader } from "@/components/ui/page-header";
import type { OwnAccount } from "@/lib/wire/sign-in";
import type { AccountTask } from "./account-dialog";

const AccountDialog = dynamic(() => import("./account-dialog").then((module) => module.AccountDialog), { ssr: false });

export function AccountScreen({ account, isPreviewing }: { account: OwnAccount; isPreviewing: boolean }): ReactElement {
  const { has_password, has_totp, recovery_codes_left: left, roles_requiring_totp: requiring } = account;
  const router = useRouter();
  const [task, setTask] = useState<AccountTask>();
  const button = (opens: AccountTask, label: string): ReactElement => (
    <Button disabled={isPreviewing} onClick={() => setTask(opens)}>
      {label}
    </Button>
  );
  function finish(): void {
    setTask(undefined);
    router.refresh();
  }

  return (
    <Page width="narrow">
      <PageHeader title="Your account" description={account.email} />
      <Panel title="Password">
        <Row action={has_password && button("password", "Change password")}>
          {has_password
            ? "Changing it ends your other sign-ins. Your API tokens keep working."
            : "You use single sign-on, so your password is the provider's to change."}
        </Row>
      </Panel>
      <Panel
        title="Two-step sign-in"
        actions={<Badge tone={has_totp ? "success" : "neutral"}>{has_totp ? "On" : "Off"}</Badge>}
      >
        <div className="divide-y">
          <Row action={has_totp ? button("disable", "Turn off") : button("enable", "Turn on")}>
            With it on, each sign-in also asks for a code from an authenticator app.
            {requiring.length > 0 && ` You need it to act as ${requiring.join(" or ")}.`}
          </Row>
          {has_totp && (
            <Row action={button("renew", "New recovery codes")}>
              You have {left === 1 ? "1 recovery code" : `${left} recovery codes`} left, for when you don't have the
              app.
            </Row>
          )}
        </div>
      </Panel>
      {task && <AccountDialog task={task} account={account} onDone={finish} />}
    </Page>
  );
}

function Row({ action, children }: { action: ReactNode; children: ReactNode }): ReactElement {
  return (
    <div className="flex flex-wrap items-center gap-x-4 gap-y-2 px-4 py-3">
      <p className="wrap-anywhere flex-1 basis-64 text-muted">{children}</p>
      {action}
    </div>
  );
}
