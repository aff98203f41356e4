import { z } from "zod";
import type { RunContext } from "../../operations/context.ts";
import { LouverError } from "../../wire/errors.ts";
import type { IssuedToken } from "../../wire/people.ts";
import { describeToken, insertToken, listTokens, markRevoked, toPersonToken } from "../api-tokens.ts";
import { idSchema, personRequest } from "./requests.ts";
import { requirePerson, runOnPeople } from "./run.ts";

const createRequest = personRequest.extend({ name: z.string().optional(), expires: z.string().optional() });
const revokeRequest = personRequest.extend({ id: idSchema });

export function createPersonToken(context: RunContext, input: unknown): Promise<IssuedToken> {
  const operation = { tool: "token_create", action: "token_change", schema: createRequest } as const;
  return runOnPeople(context, operation, input, async (run, { email, ...options }) => {
    const user = await requirePerson(run, email);
    run.admin.assertMayTend(user);
    const created = await insertToken(run.database, run.session, user, options);
    run.note(describeToken(created));
    return { ...toPersonToken(created), token: created.token };
  });
}

export function revokePersonToken(context: RunContext, input: unknown): Promise<void> {
  const operation = { tool: "token_revoke", action: "token_change", schema: revokeRequest } as const;
  return runOnPeople(context, operation, input, async (run, { email, id }) => {
    const { admin, database, session } = run;
    admin.assertMayTend(await requirePerson(run, email));
    const token = (await listTokens(database, email, session)).find((candidate) => candidate.id === id);
    if (!token) throw new LouverError("NOT_FOUND", `${email} has no such token.`);
    const revoked_at = token.revokedAt ?? (await markRevoked(database, session, id));
    run.note({ ...describeToken(token), from: { revoked_at: token.revokedAt }, to: { revoked_at } });
  });
}
