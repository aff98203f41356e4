/** A failed single sign-on comes back to `/login?sso=` with one of these keys, so a link can't put its own words there. */
export const SSO_FAILURES = {
  unreachable: "Louver can't reach the sign-in provider. Try again shortly, or tell whoever runs Louver.",
  expired: "This sign-in has expired, or was begun in another browser or tab. Try again.",
  denied: "The sign-in was cancelled, or the provider refused it.",
  bad_reply: "Louver could not accept the provider's reply. Tell whoever runs Louver: the audit log has the cause.",
  bad_claim: "The provider did not send all that Louver needs to know about you. Tell whoever runs Louver.",
  unverified_email: "The provider has not verified your email address. Verify it there, then try again.",
  linked_elsewhere: "Your email belongs to a Louver user who signs in with another account at the provider.",
  no_role: "Your account has no role in Louver. Ask whoever runs it for access.",
  disabled: "Your Louver account is disabled.",
  failed: "The sign-in could not be completed. Try again shortly.",
} as const;

export type SsoFailure = keyof typeof SSO_FAILURES;
