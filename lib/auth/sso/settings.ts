/** A claim's name, or a dotted path into one, such as `realm_access.roles`. */
export type ClaimPath = string;

/** `singleSignOn` in `louver.config.ts`: how a provider's claims become a user. */
export interface SingleSignOnConfig {
  /** The provider's name, for the button. */
  label?: string;
  /** Asked for beside `openid`, `email` and `profile`. */
  scopes?: string[];
  /** `email` unless set. */
  email?: ClaimPath;
  /** Takes the email without `email_verified`. Only for a provider where people can't choose their own. */
  trustEmail?: boolean;
  /** The claim holds one value or a list. The first role in `map` that a person gets is their default. */
  roles: { claim: ClaimPath; map: Record<string, string | string[]> };
  /** Someone without it is refused, unless it is `optional`. */
  tenant?: ClaimPath | { claim: ClaimPath; optional?: boolean };
  userId?: ClaimPath;
  /** By metadata key. */
  metadata?: Record<string, ClaimPath>;
}

/** From the environment. */
export interface OidcClient {
  issuer: string;
  clientId: string;
  /** A public client has none. */
  clientSecret?: string;
  /** Turns the password form off. */
  isOnlyWayIn: boolean;
}

export type SingleSignOn = OidcClient & SingleSignOnConfig;

/** Codes, tokens and keys must not cross a network in clear. */
export function isSafeProviderUrl(text: string): boolean {
  const url = URL.parse(text);
  if (url?.protocol === "https:") return true;
  return url?.protocol === "http:" && /^(localhost|127(\.\d+){3}|\[::1\])$/.test(url.hostname);
}
