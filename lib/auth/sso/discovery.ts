import { z } from "zod";
import { isJsonObject, type JsonObject, type JsonValue } from "../../views/json.ts";
import { parseJson } from "../../views/json-text.ts";
import { errorCodeIn, SsoRefusal } from "./refusal.ts";
import { isSafeProviderUrl } from "./settings.ts";

const TIMEOUT_MS = 10_000;

const endpoint = z.string().refine(isSafeProviderUrl);
const metadataSchema = z.object({
  issuer: z.string(),
  authorization_endpoint: endpoint,
  token_endpoint: endpoint,
  jwks_uri: endpoint,
  userinfo_endpoint: endpoint.optional(),
  token_endpoint_auth_methods_supported: z.array(z.string()).default(["client_secret_basic"]),
});

export type ProviderMetadata = z.output<typeof metadataSchema>;

/** Read at each sign-in. Nothing is kept, so nothing goes stale, and a provider that is down is noticed before the browser leaves. */
export async function discover(issuer: string): Promise<ProviderMetadata> {
  const url = `${issuer.replace(/\/$/, "")}/.well-known/openid-configuration`;
  const { data, error } = metadataSchema.safeParse(await askProvider("discovery", url));
  if (!data) throw new SsoRefusal("bad_reply", `discovery: ${error.issues[0]?.path.join(".")} is missing or unsafe`);
  if (data.issuer.replace(/\/$/, "") !== issuer.replace(/\/$/, "")) {
    throw new SsoRefusal("bad_reply", `discovery: the issuer is ${data.issuer.slice(0, 200)}, not ${issuer}`);
  }
  return data;
}

/** Follows no redirect, which could carry the client's secret elsewhere. */
export async function askProvider(what: string, url: string, init: RequestInit = {}): Promise<JsonObject> {
  let response: Response;
  let text: string;
  try {
    response = await fetch(url, { ...init, redirect: "manual", signal: AbortSignal.timeout(TIMEOUT_MS) });
    text = await response.text();
  } catch (error) {
    const { name, cause } = error as { name: string; cause?: { code?: string } };
    throw new SsoRefusal("unreachable", `${what}: ${cause?.code ?? name}`);
  }
  if (response.status >= 500) throw new SsoRefusal("unreachable", `${what}: status ${response.status}`);
  const reply = readJson(text);
  if (!isJsonObject(reply)) throw new SsoRefusal("bad_reply", `${what}: status ${response.status}, not JSON`);
  if (!response.ok) throw new SsoRefusal("bad_reply", `${what}: ${errorCodeIn(reply.error)}`);
  return reply;
}

function readJson(text: string): JsonValue {
  try {
    return parseJson(text);
  } catch {
    return null;
  }
}
