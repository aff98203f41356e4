import { LouverError } from "../../wire/errors.ts";
import { SSO_FAILURES, type SsoFailure } from "../../wire/single-sign-on.ts";

export class SsoRefusal extends LouverError {
  readonly failure: SsoFailure;
  /** For the audit record, never for the browser. It holds no code or token. */
  readonly detail: string | undefined;

  constructor(failure: SsoFailure, detail?: string) {
    super(failure === "unreachable" ? "UNAVAILABLE" : "UNAUTHENTICATED", SSO_FAILURES[failure]);
    this.failure = failure;
    this.detail = detail;
  }
}

/** An OAuth error code, such as `invalid_client`. Other text from outside stays out of the log. */
export function errorCodeIn(value: unknown): string {
  return typeof value === "string" && /^[a-z_]{1,64}$/.test(value) ? value : "unknown_error";
}
