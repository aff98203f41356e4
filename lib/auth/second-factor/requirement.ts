import type { Services } from "../../operations/context.ts";
import { LouverError } from "../../wire/errors.ts";
import { hasSecondFactor } from "./status.ts";

/**
 * The role, if it requires TOTP and the user has none. Having it on is proof enough for a session: turning it
 * on ends the user's other sign-ins, and each later one takes a code.
 */
export async function roleAwaitingTotp(services: Services, userId: string, role: string): Promise<string | undefined> {
  if (!services.currentPolicy().roles.get(role)?.requiresTotp) return undefined;
  return (await hasSecondFactor(services.database, userId)) ? undefined : role;
}

export function assertEnrolled({ awaitsTotp }: { awaitsTotp?: string }): void {
  if (awaitsTotp === undefined) return;
  const message = `The ${awaitsTotp} role requires two-step sign-in. Reload the page to set it up.`;
  throw new LouverError("FORBIDDEN", message, { requires: "totp" });
}
