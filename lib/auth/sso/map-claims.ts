import type { Policy } from "../../policy/policy.ts";
import { getOwn, isExactNumber, isJsonObject, type JsonObject, type JsonValue } from "../../views/json.ts";
import { stringifyJson } from "../../views/json-text.ts";
import { emailSchema, nameSchema, type UserChanges } from "../account-input.ts";
import { SsoRefusal } from "./refusal.ts";
import type { ClaimPath, SingleSignOnConfig } from "./settings.ts";

/** Sources of claims. The first that has a claim gives it. */
type Claims = JsonObject[];

export function mapRoles({ roles }: SingleSignOnConfig, claims: Claims, policy: Policy): string[] {
  const held = new Set([readClaim(claims, roles.claim)].flat().map(textOf));
  const mapped = Object.entries(roles.map).flatMap(([value, names]) => (held.has(value) ? names : []));
  return [...new Set(mapped)].filter((name) => policy.roles.has(name));
}

/** Only what the config maps is named, so the rest stays as an admin set it. */
export function mapDetails({ tenant, userId, metadata = {} }: SingleSignOnConfig, claims: Claims): UserChanges {
  const rule = typeof tenant === "string" ? { claim: tenant } : tenant;
  // Having no tenant can mean managing all of them, so a claim that is merely missing must not lead there.
  const lacksTenant = rule?.optional && readClaim(claims, rule.claim) === undefined;
  return {
    ...(rule && { tenant: lacksTenant ? null : readName(claims, rule.claim) }),
    ...(userId !== undefined && { userId: readName(claims, userId) }),
    metadata: Object.fromEntries(Object.entries(metadata).map(([key, path]) => [key, readClaim(claims, path) ?? null])),
  };
}

export function mapEmail({ email = "email" }: SingleSignOnConfig, claims: Claims): string | undefined {
  return emailSchema.safeParse(readClaim(claims, email)).data;
}

/** `email_verified` speaks only for the `email` beside it. Some providers send it as text. */
export function isVerified(email: string, claims: Claims): boolean {
  return claims.some(
    (source) => emailSchema.safeParse(source.email).data === email && String(source.email_verified) === "true",
  );
}

function readName(claims: Claims, path: ClaimPath): string {
  const { data } = nameSchema("claim").safeParse(textOf(readClaim(claims, path)));
  if (data === undefined) throw new SsoRefusal("bad_claim", `${path} is missing, or is not one short text or number`);
  return data;
}

function readClaim(claims: Claims, path: ClaimPath): JsonValue | undefined {
  return claims.map((source) => follow(source, path)).find((value) => value !== undefined);
}

/** A name may itself hold dots, as `https://example.com/roles` does, so the longest one that exists wins. */
function follow(value: JsonValue | undefined, path: ClaimPath): JsonValue | undefined {
  if (!isJsonObject(value)) return undefined;
  if (Object.hasOwn(value, path)) return getOwn(value, path) ?? undefined;
  for (let dot = path.lastIndexOf("."); dot > 0; dot = path.lastIndexOf(".", dot - 1)) {
    const found = follow(getOwn(value, path.slice(0, dot)), path.slice(dot + 1));
    if (found !== undefined) return found;
  }
  return undefined;
}

function textOf(value: JsonValue | undefined): string | undefined {
  if (typeof value === "number" || isExactNumber(value)) return stringifyJson(value);
  return typeof value === "string" ? value : undefined;
}
