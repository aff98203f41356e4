import type { ReactElement } from "react";
import { RelativeTime, useNow } from "@/components/approvals/relative-time";
import { Code } from "@/components/audit/facts";
import { Panel } from "@/components/review/panel";
import { Badge } from "@/components/ui/badge";
import type { PersonToken } from "@/lib/wire/people";
import { ConfirmButton } from "./confirm-button";
import { DialogButton } from "./dialog-button";
import { Item, ItemList } from "./item-list";
import type { PersonProps } from "./people-actions";
import { TokenDialog } from "./token-dialog";

export function TokensPanel({ detail, actions }: PersonProps): ReactElement {
  const { person, tokens, is_self, locked } = detail;
  const { email } = person;
  const mayTend = is_self || !locked;
  const now = useNow();
  const create = (
    <DialogButton
      size="sm"
      dialog={(close) => <TokenDialog email={email} action={actions.createToken} onClose={close} />}
    >
      New token
    </DialogButton>
  );
  return (
    <Panel title="API tokens" actions={mayTend && !person.disabled && create}>
      <ItemList whenEmpty="No tokens.">
        {tokens.map((token) => {
          const end = endOf(token, now);
          return (
            <Item
              key={token.id}
              title={
                <>
                  {token.name} {end && <Badge tone="warning">{end}</Badge>}
                </>
              }
              detail={<TokenTimes token={token} hasEnded={end !== undefined} />}
            >
              {mayTend && !end && (
                <ConfirmButton
                  aria-label={`Revoke ${token.name}`}
                  confirm={{
                    title: `Revoke “${token.name}”?`,
                    description: "Whatever uses this token is refused from its next request. This can't be undone.",
                    submitLabel: "Revoke",
                    action: actions.revokeToken,
                    input: { email, id: token.id },
                    done: "Token revoked",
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

function endOf({ revoked_at, expires_at }: PersonToken, now: number): string | undefined {
  if (revoked_at) return "Revoked";
  return expires_at && Date.parse(expires_at) <= now ? "Expired" : undefined;
}

function TokenTimes({ token, hasEnded }: { token: PersonToken; hasEnded: boolean }): ReactElement {
  const { id, created_at, last_used_at, expires_at } = token;
  return (
    <>
      <Code>{id}</Code> · created <RelativeTime timestamp={created_at} isPast /> ·{" "}
      {last_used_at ? (
        <>
          last used <RelativeTime timestamp={last_used_at} isPast />
        </>
      ) : (
        "never used"
      )}
      {!hasEnded &&
        (expires_at ? (
          <>
            {" "}
            · expires <RelativeTime timestamp={expires_at} />
          </>
        ) : (
          " · never expires"
        ))}
    </>
  );
}
