import type { ReactElement } from "react";
import { RelativeTime } from "@/components/approvals/relative-time";
import { Panel } from "@/components/review/panel";
import { browserName } from "./browser-name";
import { ConfirmButton } from "./confirm-button";
import { Item, ItemList } from "./item-list";
import type { PersonProps } from "./people-actions";

export function SignInsPanel({ detail, actions }: PersonProps): ReactElement {
  const { person, sign_ins, is_self, locked } = detail;
  const { email } = person;
  const mayEnd = is_self || !locked;
  const endAll = (
    <ConfirmButton
      confirm={{
        title: "End all sign-ins?",
        description: is_self
          ? "You are signed out everywhere, here too."
          : `${email} is signed out everywhere. Their tokens keep working.`,
        submitLabel: "End all",
        action: actions.endSignIns,
        input: { email },
        done: "Sign-ins ended",
      }}
    >
      End all
    </ConfirmButton>
  );
  return (
    <Panel title="Sign-ins" actions={mayEnd && sign_ins.length > 1 && endAll}>
      <ItemList whenEmpty="Not signed in anywhere.">
        {sign_ins.map(({ id, user_agent, created_at, expires_at }) => (
          <Item
            key={id}
            title={browserName(user_agent)}
            detail={
              <>
                Signed in <RelativeTime timestamp={created_at} isPast /> · ends <RelativeTime timestamp={expires_at} />
              </>
            }
          >
            {mayEnd && (
              <ConfirmButton
                aria-label={`End the sign-in from ${browserName(user_agent)}`}
                confirm={{
                  title: "End this sign-in?",
                  description: is_self
                    ? "You are signed out of that browser, which may be this one."
                    : `${email} is signed out of that browser.`,
                  submitLabel: "End sign-in",
                  action: actions.endSignIns,
                  input: { email, id },
                  done: "Sign-in ended",
                }}
              >
                End
              </ConfirmButton>
            )}
          </Item>
        ))}
      </ItemList>
    </Panel>
  );
}
