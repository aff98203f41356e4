import type { ReactElement, ReactNode } from "react";
import { RelativeTime } from "@/components/approvals/relative-time";
import { Panel } from "@/components/review/panel";
import type { BoundAction } from "@/components/review/use-action-query";
import type { Invitation } from "@/lib/wire/people";
import { ConfirmButton } from "./confirm-button";
import { Item, ItemList } from "./item-list";
import { RoleBadges } from "./role-badges";

export function InvitationsPanel({
  invitations,
  revoke,
}: {
  invitations: Invitation[];
  revoke: BoundAction;
}): ReactElement {
  return (
    <Panel title="Invitations">
      <ItemList>
        {invitations.map((invitation) => {
          const { id, email, roles, tenant, may_revoke } = invitation;
          return (
            <Item
              key={id}
              title={
                <>
                  {email} <RoleBadges roles={roles} />
                </>
              }
              detail={
                <>
                  {tenant && `Tenant ${tenant} · `}
                  {standing(invitation)}
                </>
              }
            >
              {may_revoke && (
                <ConfirmButton
                  aria-label={`Revoke the invitation of ${email}`}
                  confirm={{
                    title: "Revoke this invitation?",
                    description: `The link for ${email} stops working.`,
                    submitLabel: "Revoke",
                    action: revoke,
                    input: { id },
                    done: "Invitation revoked",
                  }}
                >
                  Revoke
                </ConfirmButton>
              )}
            </Item>
          );
        })}
      </ItemList>
    </Panel>
  );
}

function standing({ status, expires_at }: Invitation): ReactNode {
  if (status === "void") return "No longer works: the account exists, or whoever invited them has lost the right to.";
  if (status === "expired") return "Expired. Invite them again for a new link.";
  return (
    <>
      Expires <RelativeTime timestamp={expires_at} />
    </>
  );
}
