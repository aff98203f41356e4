import {
  isSafeProviderUrl,
  type OidcClient,
  type SingleSignOn,
  type SingleSignOnConfig,
} from "../auth/sso/settings.ts";
import { didYouMean } from "../policy/nearest-name.ts";
import type { Policy } from "../policy/policy.ts";
import { SetupError } from "../wire/errors.ts";

export function readOidcClient(variable: (name: string) => string | undefined): OidcClient | undefined {
  const issuer = variable("LOUVER_OIDC_ISSUER");
  const clientId = variable("LOUVER_OIDC_CLIENT_ID");
  const clientSecret = variable("LOUVER_OIDC_CLIENT_SECRET");
  const passwords = variable("LOUVER_PASSWORD_SIGN_IN")?.toLowerCase() ?? "on";
  if (passwords !== "on" && passwords !== "off") throw new SetupError("LOUVER_PASSWORD_SIGN_IN must be on or off.");
  if (!issuer && !clientId && !clientSecret) {
    if (passwords === "on") return undefined;
    throw new SetupError("With LOUVER_PASSWORD_SIGN_IN off and no LOUVER_OIDC_ISSUER, nobody could sign in.");
  }
  if (!issuer || !clientId)
    throw new SetupError("Single sign-on needs both LOUVER_OIDC_ISSUER and LOUVER_OIDC_CLIENT_ID.");
  if (!isSafeProviderUrl(issuer) || /[?#]|\/\.well-known\//.test(issuer)) {
    throw new SetupError(
      "LOUVER_OIDC_ISSUER must be the provider's https address, without /.well-known/openid-configuration. Plain http works only on loopback.",
    );
  }
  return { issuer, clientId, clientSecret, isOnlyWayIn: passwords === "off" };
}

/** Off without a client, so that one config serves machines that have a provider and machines that don't. */
export function settleSingleSignOn(
  client: OidcClient | undefined,
  config: SingleSignOnConfig | undefined,
  policy: Policy,
): SingleSignOn | undefined {
  if (!client) return undefined;
  if (!config) {
    throw new SetupError(
      "LOUVER_OIDC_ISSUER is set, but louver.config.ts has no singleSignOn to say who gets which role.",
    );
  }
  const roles = Object.values(config.roles.map).flat();
  if (roles.length === 0)
    throw new SetupError("singleSignOn.roles.map gives no role, so nobody could sign in with it.");
  const unknown = roles.find((role) => !policy.roles.has(role));
  if (unknown !== undefined) {
    throw new SetupError(
      `singleSignOn.roles.map gives the role "${unknown}", which the policy lacks.${didYouMean(unknown, policy.roles.keys())}`,
    );
  }
  return { ...config, ...client };
}
