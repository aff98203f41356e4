import { type ReactElement, type ReactNode, useState } from "react";
import { RelativeTime } from "@/components/approvals/relative-time";
import { Panel } from "@/components/review/panel";
import { Badge } from "@/components/ui/badge";
import type { IssuedLink, PersonDetail } from "@/lib/wire/people";
import { ChangeDialog } from "./change-dialog";
import { ConfirmButton } from "./confirm-button";
import { DialogButton } from "./dialog-button";
import { Item, ItemList } from "./item-list";
import type { PersonProps } from "./people-actions";
import { LinkDialog } from "./secret-dialog";
import { useChange } from "./use-change";

export function SecurityPanel({
  detail,
  actions,
  takesPasswords,
}: PersonProps & { takesPasswords: boolean }): ReactElement {
  const { person, locked, reset_link } = detail;
  const { email, totp } = person;
  return (
    <Panel title="Security">
      <ItemList>
        <Item title="Password" detail={passwordStanding(detail)}>
          {!locked && reset_link && (
            <ConfirmButton
              confirm={{
                title: "Revoke the reset link?",
                description: `The link stops working, and ${email} keeps their password.`,
                submitLabel: "Revoke",
                action: actions.revokeResetLink,
                input: { email },
                done: "Reset link revoked",
              }}
            >
              Revoke link
            </ConfirmButton>
          )}
          {!locked && !person.disabled && detail.has_password && takesPasswords && (
            <DialogButton
              size="sm"
              dialog={(close) => <ResetDialog detail={detail} actions={actions} onClose={close} />}
            >
              Reset password
            </DialogButton>
          )}
        </Item>
        <Item
          title={
            <>
              Two-step sign-in <Badge tone={totp ? "success" : "neutral"}>{totp ? "On" : "Off"}</Badge>
            </>
          }
          detail={
            totp
              ? "A code from an authenticator app is asked for, after a reset link too."
              : "Each person turns it on from their own account page."
          }
        >
          {!locked && totp && (
            <ConfirmButton
              confirm={{
                title: "Reset two-step sign-in?",
                description: `The authenticator and the recovery codes of ${email} stop working, and their sign-ins end. Make sure that it is really they who asked.`,
                submitLabel: "Reset",
                action: actions.resetTotp,
                input: { email },
                done: "Two-step sign-in reset",
              }}
            >
              Reset two-step
            </ConfirmButton>
          )}
        </Item>
      </ItemList>
    </Panel>
  );
}

function passwordStanding({ is_self, has_password, reset_link }: PersonDetail): ReactNode {
  if (!has_password) return "None. This account is for single sign-on or tokens.";
  if (reset_link)
    return (
      <>
        A reset link is waiting to be used. It expires <RelativeTime timestamp={reset_link.expires_at} />.
      </>
    );
  return is_self ? "Change it from your account page." : "A one-time link lets them choose a new one.";
}

function ResetDialog({ detail, actions, onClose }: PersonProps & { onClose(): void }): ReactElement {
  const { email } = detail.person;
  const [link, setLink] = useState<IssuedLink>();
  const change = useChange(actions.createResetLink, setLink);
  if (link) return <LinkDialog label="Reset link" link={link} onClose={onClose} />;
  return (
    <ChangeDialog
      title={`Reset the password of ${email}?`}
      description="Their sign-ins end now, and you get a one-time link to give them. The old password works until the link is used: to lock someone out, disable them."
      submitLabel="Create link"
      change={change}
      onSubmit={() => change.send({ email })}
      onClose={onClose}
    />
  );
}
