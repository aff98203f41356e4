import type { RunContext, Services } from "../operations/context.ts";
import { SetupError } from "../wire/errors.ts";

/** The context of a command that was given `--as`, and perhaps `--role`. */
export async function actingAs(services: Services, { as, role }: { as: string; role?: string }): Promise<RunContext> {
  const principal = await services.findPrincipal?.(as);
  if (!principal) throw new SetupError(`No active user has the email ${as}. See \`louver user list\`.`);
  const { createContext } = await import("../operations/context.ts");
  return createContext(services, principal, { role });
}
