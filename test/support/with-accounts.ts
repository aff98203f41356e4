import { createContext } from "../../lib/operations/context.ts";
import type { Principal } from "../../lib/wire/viewer.ts";
import type { Engine } from "./databases.ts";
import { openTestLouver } from "./louver.ts";

/** Operations on a fresh database, by people of tenant 1 whose requests can be approved. */
export async function openWithAccounts(engine: Engine, setup: { ddl: string; policy: string }) {
  const louver = await openTestLouver(engine, setup);
  const principalOf = (email: string): Principal => {
    return { user_id: email, email, tenant_id: "1", roles: [email.split("@")[0] ?? ""], metadata: {} };
  };
  const services = { ...louver.services, findPrincipal: async (email: string) => principalOf(email) };
  return {
    ...louver,
    as: (role: string) => createContext(services, principalOf(`${role}@example.com`)),
    ids: async (from: string) => (await louver.database.run(`select id from ${from} order by id`)).map(({ id }) => id),
  };
}

export type WithAccounts = Awaited<ReturnType<typeof openWithAccounts>>;
