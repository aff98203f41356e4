import { findUserByToken } from "../../auth/api-tokens.ts";
import { createContext, type Services } from "../../operations/context.ts";
import { newEntry, storeEntry } from "../../operations/record-event.ts";
import type { Project } from "../../project/open-project.ts";
import { errorBody, LouverError } from "../../wire/errors.ts";
import type { Principal } from "../../wire/viewer.ts";
import type { Admission } from "./mcp-server.ts";

/** Whom a process on this machine acts as. The role defaults to their first. */
export type LocalCaller = ({ token: string } | { email: string }) & { role?: string };

const ATTEMPT = { tool: "mcp", action: "tool", inputs: { via: "command" } };

export async function findLocalCaller(services: Services, caller: LocalCaller): Promise<Principal | undefined> {
  if ("email" in caller) return services.findPrincipal?.(caller.email);
  return (await findUserByToken(services.database, caller.token))?.principal;
}

/** Reads the policy, the schema and the account for each call, since a client may keep the process for days. */
export function admitLocal({ services, refreshPolicy }: Project, caller: LocalCaller): Admission {
  return async (requestId, onRecorded) => {
    await refreshPolicy();
    await services.schema.catchUp();
    const principal = await findLocalCaller(services, caller);
    if (principal) {
      const context = createContext(services, principal, { role: caller.role, requestId });
      await services.rateLimiter.count(context.policy, { ...ATTEMPT, principal, role: context.role, requestId });
      return context;
    }
    const message =
      "The account is disabled or its token is revoked. Ask whoever runs Louver to give you access again.";
    const refusal = new LouverError("UNAUTHENTICATED", message);
    const entry = newEntry({ ...ATTEMPT, requestId, error: errorBody(refusal) }, services.currentPolicy().version);
    await storeEntry(services, entry);
    onRecorded?.(entry.id);
    throw refusal;
  };
}
