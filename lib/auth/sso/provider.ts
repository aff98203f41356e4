// The code flow. better-auth builds the requests and jose verifies the ID token; both load only when this file does.
import { authorizationCodeRequest, createAuthorizationURL } from "better-auth/oauth2";
import { createLocalJWKSet, errors, type JSONWebKeySet, type JWTPayload, jwtVerify } from "jose";
import type { JsonObject } from "../../views/json.ts";
import { parseJson } from "../../views/json-text.ts";
import { askProvider, discover, type ProviderMetadata } from "./discovery.ts";
import { SsoRefusal } from "./refusal.ts";
import type { SingleSignOn } from "./settings.ts";

const CLOCK_TOLERANCE_SECONDS = 60;

/** What ties the provider's reply to the browser that asked. */
export interface Flow {
  state: string;
  nonce: string;
  codeVerifier: string;
  redirectURI: string;
}

export interface ProvenPerson {
  subject: string;
  /** The ID token's claims, then those of the userinfo endpoint. */
  claims: JsonObject[];
}

export async function authorizationUrl(sso: SingleSignOn, flow: Flow): Promise<string> {
  const url = await createAuthorizationURL({
    ...flow,
    id: "oidc",
    options: { clientId: sso.clientId },
    authorizationEndpoint: (await discover(sso.issuer)).authorization_endpoint,
    scopes: [...new Set(["openid", "email", "profile", ...(sso.scopes ?? [])])],
  });
  return url.href;
}

export async function redeemCode(sso: SingleSignOn, flow: Flow, code: string): Promise<ProvenPerson> {
  const provider = await discover(sso.issuer);
  const { clientId, clientSecret } = sso;
  const takesBasic = provider.token_endpoint_auth_methods_supported.includes("client_secret_basic");
  const request = await authorizationCodeRequest({
    ...flow,
    code,
    options: { clientId, clientSecret },
    authentication: clientSecret && takesBasic ? "basic" : "post",
  });
  const tokens = await askProvider("token", provider.token_endpoint, { method: "POST", ...request });
  const claims = await verifyIdToken(provider, clientId, flow, String(tokens.id_token));
  const subject = claims.sub;
  if (typeof subject !== "string" || !/^\P{Cc}{1,255}$/u.test(subject))
    throw new SsoRefusal("bad_reply", "ID token: sub");
  if (!provider.userinfo_endpoint) return { subject, claims: [claims] };

  const headers = { authorization: `Bearer ${tokens.access_token}`, accept: "application/json" };
  const further = await askProvider("userinfo", provider.userinfo_endpoint, { headers });
  if (further.sub !== subject) throw new SsoRefusal("bad_reply", "userinfo: it is about someone else");
  return { subject, claims: [claims, further] };
}

async function verifyIdToken(
  provider: ProviderMetadata,
  clientId: string,
  flow: Flow,
  token: string,
): Promise<JsonObject> {
  const keys = await askProvider("keys", provider.jwks_uri);
  let payload: JWTPayload;
  try {
    // A key set holds public keys alone, so jose refuses `none` and the HMAC algorithms.
    ({ payload } = await jwtVerify(token, createLocalJWKSet(keys as unknown as JSONWebKeySet), {
      issuer: provider.issuer,
      audience: clientId,
      requiredClaims: ["sub", "exp", "iat"],
      clockTolerance: CLOCK_TOLERANCE_SECONDS,
    }));
  } catch (error) {
    throw new SsoRefusal("bad_reply", `ID token: ${error instanceof errors.JOSEError ? error.message : "unreadable"}`);
  }
  if (payload.nonce !== flow.nonce) throw new SsoRefusal("bad_reply", "ID token: the nonce is not this sign-in's");
  if ((payload.azp ?? clientId) !== clientId) throw new SsoRefusal("bad_reply", "ID token: issued to another client");
  // Read again, since jose would round a 64-bit user id.
  return parseJson(Buffer.from(token.split(".")[1] ?? "", "base64url").toString()) as JsonObject;
}
