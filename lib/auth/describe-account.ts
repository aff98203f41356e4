import type { OwnAccount } from "../wire/sign-in.ts";
import { usablePasswordHash } from "./endpoints/own-account.ts";
import { findBrowserSession } from "./identify.ts";
import type { AuthRuntime } from "./runtime.ts";
import { countRecoveryCodes } from "./second-factor/recovery-codes.ts";
import { hasSecondFactor } from "./second-factor/status.ts";

/** How this browser's user signs in. Null if it has none. */
export async function describeAccount(runtime: AuthRuntime, headers: Headers): Promise<OwnAccount | null> {
  const { database } = runtime.services;
  const user = (await findBrowserSession(runtime, headers))?.user;
  if (!user) return null;
  const { roles } = runtime.services.currentPolicy();
  return {
    email: user.email,
    has_password: (await usablePasswordHash(runtime, user.id)) !== undefined,
    has_totp: await hasSecondFactor(database, user.id),
    recovery_codes_left: await countRecoveryCodes(database, user.id),
    roles_requiring_totp: user.principal.roles.filter((name) => roles.get(name)?.requiresTotp),
  };
}
