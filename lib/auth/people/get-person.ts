import type { RunContext } from "../../operations/context.ts";
import type { PersonDetail } from "../../wire/people.ts";
import { listTokens, toPersonToken } from "../api-tokens.ts";
import { readPasswordHash } from "../credentials.ts";
import { hasSecondFactor } from "../second-factor/status.ts";
import { findLinks, hasExpired } from "./link-store.ts";
import { toPerson } from "./person.ts";
import { personRequest } from "./requests.ts";
import { requirePerson, runOnPeople } from "./run.ts";
import { listSignIns } from "./sign-ins.ts";

export function getPerson(context: RunContext, input: unknown): Promise<PersonDetail> {
  const operation = { tool: "user_get", action: "read", schema: personRequest } as const;
  return runOnPeople(context, operation, input, async (run, { email }) => {
    const { admin, database } = run;
    const user = await requirePerson(run, email);
    const [reset] = await findLinks(database, database, { kind: "reset", email });
    return {
      person: toPerson(user, await hasSecondFactor(database, user.id)),
      is_self: admin.is(user),
      locked: admin.whyLocked(user),
      has_password: (await readPasswordHash(database, user.id)) !== undefined,
      reset_link: reset && !hasExpired(reset) ? { expires_at: reset.expiresAt } : null,
      sign_ins: await listSignIns(run, user),
      tokens: (await listTokens(database, email)).map(toPersonToken).reverse(),
      grantable: admin.grantable(),
    };
  });
}
