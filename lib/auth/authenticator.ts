import type { SignInOptions } from "../console/backend.ts";
import type { SetupOptions } from "../wire/sign-in.ts";
import { demoUsersFor } from "./endpoints/demo-sign-in.ts";
import { issueSetupToken, setupOptions } from "./first-user.ts";
import { handleRequest, type RequestIds } from "./handle-request.ts";
import { type Identity, identify } from "./identify.ts";
import { assertSameOrigin } from "./origin.ts";
import { type AuthenticatorOptions, createRuntime, type DemoUser } from "./runtime.ts";

export type { AuthenticatorOptions, DemoUser, Identity };

export interface Authenticator {
  /** The caller, by Bearer token if the request has one and else by cookie. */
  identify(headers: Headers): Promise<Identity | null>;
  /** Call it before any write made with a cookie. Throws `FORBIDDEN`. */
  assertSameOrigin(headers: Headers): void;
  /** Answers `/api/auth/*`, failures included. */
  handle(request: Request, ids?: RequestIds): Promise<Response>;
  signInOptions(headers: Headers): Promise<SignInOptions>;
  /** A new link that creates the first user, or null when there is one. */
  setupLink(): Promise<string | null>;
  /** Null unless the link's token still works. */
  setupOptions(token: string): Promise<SetupOptions | null>;
}

export function createAuthenticator(options: AuthenticatorOptions): Authenticator {
  const { services, accounts, publicUrl } = options;
  const runtime = createRuntime(options);
  return {
    identify: (headers) => identify(runtime, headers),
    assertSameOrigin: (headers) => assertSameOrigin(headers, publicUrl),
    handle: (request, ids) => handleRequest(runtime, request, ids),
    setupOptions: (token) => setupOptions(services, token),
    async signInOptions(headers) {
      const { roles } = services.currentPolicy();
      const offered = demoUsersFor(runtime, headers).filter(({ role }) => roles.has(role));
      return {
        has_users: await accounts.hasUsers(),
        demo_roles: offered.map(({ role }) => ({ name: role, description: roles.get(role)?.description })),
      };
    },
    async setupLink() {
      const token = await issueSetupToken(services.database);
      return token && new URL(`/setup?token=${token}`, publicUrl).href;
    },
  };
}
