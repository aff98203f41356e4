import type { Authenticator, Identity } from "../auth/authenticator.ts";
import { assertEnrolled } from "../auth/second-factor/requirement.ts";
import { underViewAs } from "../auth/view-as.ts";
import { createContext, type RunContext, type Services } from "../operations/context.ts";
import { recordEvent } from "../operations/record-event.ts";
import type { JsonObject } from "../views/json.ts";
import { errorBody, LouverError } from "../wire/errors.ts";
import { VIEW_AS_HEADER } from "../wire/viewer.ts";
import { traceIdOf } from "./trace-id.ts";

export interface Gatekeepers {
  services: Services;
  authenticator: Authenticator;
}

/** One request, as far as it is known before it is read. */
export interface Gate {
  headers: Headers;
  requestId: string;
  /** Where a request that carries a cookie may come from. */
  origin: "same" | "any";
  /** What the audit record of a refusal says was tried. */
  tool: string;
  action: string;
  model?: string;
  inputs: JsonObject;
}

/**
 * Identifies the caller and holds them to their rate limit, and only then reads their request. No operation sees a
 * request that is refused here, so this writes its audit record.
 */
export async function admit<Request>(
  { services, authenticator }: Gatekeepers,
  { headers, origin, ...attempt }: Gate,
  read: () => Request | Promise<Request>,
): Promise<{ context: RunContext; request: Request }> {
  const { requestId } = attempt;
  const traceId = traceIdOf(headers);
  const caller = await authenticator.identify(headers);
  if (caller) {
    const { principal, role } = caller;
    await services.rateLimiter.count(services.currentPolicy(), { ...attempt, principal, role, traceId });
  }
  try {
    if (!caller) throw new LouverError("UNAUTHENTICATED", "Sign in, or send a valid API token.");
    if (caller.via === "cookie" && origin === "same") authenticator.assertSameOrigin(headers);
    if (caller.via === "cookie") assertShowsPresentPreview(headers, caller);
    assertEnrolled(caller);
    const request = await read();
    const context = createContext(services, caller.principal, { role: caller.role, requestId, traceId });
    return { request, context: await underViewAs(context, caller.viewAs) };
  } catch (error) {
    const { principal, role } = caller ?? {};
    await recordEvent(services, { ...attempt, principal, role, traceId, error: errorBody(error) });
    throw error;
  }
}

/** A tab that still says "read-only" must not write because the preview was left in another. */
function assertShowsPresentPreview(headers: Headers, { viewAs }: Identity): void {
  const shown = headers.get(VIEW_AS_HEADER);
  if (shown === null || shown === viewAs?.id) return;
  throw new LouverError("FORBIDDEN", "The preview that this page shows has ended. Reload the page.");
}
