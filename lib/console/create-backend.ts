import type { Accounts } from "../auth/accounts.ts";
import type { Authenticator } from "../auth/authenticator.ts";
import { admit, type Gate } from "../http/admit.ts";
import { failureBody } from "../http/failure.ts";
import type { Services } from "../operations/context.ts";
import { getOwn } from "../views/json.ts";
import { stringifyJson } from "../views/json-text.ts";
import { LouverError } from "../wire/errors.ts";
import { readJsonText } from "../wire/request-json.ts";
import { CONSOLE_ACTIONS, type ConsoleAction } from "./actions.ts";
import type { ConsoleBackend } from "./backend.ts";
import { findViewer } from "./find-viewer.ts";
import { noteOutage } from "./outage.ts";

export interface BackendParts {
  services: Services;
  accounts: Accounts;
  authenticator: Authenticator;
}

/** What the Next.js code gets of the runtime. It remembers no caller: each call is checked on its own. */
export function createBackend(parts: BackendParts): ConsoleBackend {
  // Next.js prints whatever a page throws, so it gets only what is safe to show.
  function rethrowSafely(error: unknown): never {
    const { code, message } = failureBody(parts.services.logger, error, crypto.randomUUID());
    if (code !== "UNAVAILABLE") throw new Error(message);
    noteOutage();
    // The digest is all of an error that reaches the browser.
    throw Object.assign(new Error(message), { digest: code });
  }
  return {
    viewer: (headers) => findViewer(parts, headers).catch(rethrowSafely),
    ownAccount: (headers) => parts.authenticator.ownAccount(headers).catch(rethrowSafely),
    signInOptions: (headers) => parts.authenticator.signInOptions(headers).catch(rethrowSafely),
    setupOptions: (token) => parts.authenticator.setupOptions(token).catch(rethrowSafely),
    linkOptions: (token) => parts.authenticator.linkOptions(token).catch(rethrowSafely),
    run: (name, headers, input) => runAction(parts, name, headers, input),
  };
}

// `name` and `input` are whatever was POSTed, whatever the action's signature says.
async function runAction(parts: BackendParts, name: unknown, headers: Headers, input: unknown): Promise<string> {
  const requestId = crypto.randomUUID();
  const action = typeof name === "string" ? getOwn<ConsoleAction>(CONSOLE_ACTIONS, name) : undefined;
  const gate: Gate = {
    headers,
    requestId,
    tool: "console",
    action: "read",
    inputs: action ? { action: String(name) } : {},
    // A page may be reached by a link from anywhere, but only the console's own scripts call an action.
    origin: headers.has("next-action") ? "same" : "any",
  };
  try {
    const { context, request } = await admit(parts, gate, () => {
      if (!action) throw new LouverError("BAD_REQUEST", "The console has no such action. Reload the page.");
      if (typeof input !== "string") throw new LouverError("BAD_REQUEST", "An action's input must be JSON text.");
      return { action, input: readJsonText(input, "The action's input") };
    });
    const data = await request.action(context, request.input, { accounts: parts.accounts });
    return stringifyJson({ data: data ?? null });
  } catch (error) {
    return stringifyJson({ error: failureBody(parts.services.logger, error, requestId) });
  }
}
