import { pino } from "pino";
import { createContext, type RunContext } from "../../lib/operations/context.ts";
import { openServices } from "../../lib/operations/services.ts";
import type { ProjectCode } from "../../lib/policy/model-code.ts";
import type { Principal } from "../../lib/wire/viewer.ts";
import { createTestDatabase, type ENGINES } from "./databases.ts";

export const TEST_SECRET = "a-secret-for-tests-that-is-long-enough-to-pass";

/** Louver's operations on a fresh database, with no server. */
export async function openTestLouver(
  engine: (typeof ENGINES)[number],
  setup: { ddl: string; policy: string; models?: ProjectCode["models"] },
) {
  const database = await createTestDatabase(engine, setup.ddl);
  const services = await openServices({
    databaseUrl: database.url,
    secret: TEST_SECRET,
    policy: { file: "policy.yaml", text: setup.policy },
    code: setup.models && { file: "louver.config.ts", models: setup.models },
    logger: pino({ level: process.env.LOUVER_TEST_LOG ?? "silent" }),
  }).catch(async (error) => {
    await database.drop();
    throw error;
  });
  return {
    database,
    services,
    as(role: string, principal: Partial<Principal> = {}): RunContext {
      const email = `${role}@example.com`;
      const defaults = { user_id: email, email, tenant_id: null, roles: [role], metadata: {} };
      return createContext(services, { ...defaults, ...principal }, { role });
    },
    async close(): Promise<void> {
      await services.close();
      await database.drop();
    },
  };
}

export type TestLouver = Awaited<ReturnType<typeof openTestLouver>>;
