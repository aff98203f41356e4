import { openAccounts } from "../auth/accounts.ts";
import { AUTH_MIGRATIONS } from "../auth/migrations.ts";
import { openServices } from "../operations/services.ts";
import { DEMO_PEOPLE } from "./demo-people.ts";
import { runFirstActivity } from "./first-activity.ts";
import { loadPackagedConfig, readPackaged, seedShop } from "./packaged-shop.ts";
import { runPastWeek } from "./past-week.ts";

/** The shop's data, its people and their first work, in a new SQLite file. */
export async function createDemoDatabase(file: string, secret: string): Promise<void> {
  await seedShop(file);
  const services = await openServices({
    databaseUrl: `sqlite:${file}`,
    secret,
    policy: { file: "policy.yaml", text: readPackaged("policy.yaml") },
    code: await loadPackagedConfig(),
    migrations: AUTH_MIGRATIONS,
  });
  try {
    await runPastWeek(services);
    const accounts = openAccounts(services);
    for (const { email, roles, tenant_id } of Object.values(DEMO_PEOPLE)) {
      // They have no password, so under `louver serve` these users can't sign in.
      await accounts.addUser({ email, roles, tenant: tenant_id });
    }
    await runFirstActivity(services);
  } finally {
    await services.close();
  }
}
