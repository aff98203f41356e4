import type { SignInOptions } from "../console/backend.ts";
import type { LinkOptions } from "../wire/people.ts";
import type { OwnAccount, SetupOptions } from "../wire/sign-in.ts";
import { describeAccount } from "./describe-account.ts";
import { demoUsersFor } from "./endpoints/demo-sign-in.ts";
import { issueSetupToken, setupOptions } from "./first-user.ts";
import { handleRequest, type RequestIds } from "./handle-request.ts";
import { type Identity, identify } from "./identify.ts";
import { assertSameOrigin } from "./origin.ts";
import { linkOptions } from "./people/use-link.ts";
import { type AuthenticatorOptions, createRuntime, type DemoUser, takesPasswords } from "./runtime.ts";

export type { AuthenticatorOptions, DemoUser, Identity };

export interface Authenticator {
  /** The caller, by Bearer token if the request has one and else by cookie. */
  identify(headers: Headers): Promise<Identity | null>;
  /** Call it before any write made with a cookie. Throws `FORBIDDEN`. */
  assertSameOrigin(headers: Headers): void;
  /** Answers `/api/auth/*`, failures included. Attempts are limited by `address`, the client's, when it is given. */
  handle(request: Request, ids?: RequestIds, address?: string): Promise<Response>;
  ownAccount(headers: Headers): Promise<OwnAccount | null>;
  signInOptions(headers: Headers): Promise<SignInOptions>;
  /** A new link that creates the first user, or null when there is one or passwords are off. */
  setupLink(): Promise<string | null>;
  /** Null unless the link's token still works. */
  setupOptions(token: string): Promise<SetupOptions | null>;
  /** Null unless the token is that of an invitation or a reset link which still works. */
  linkOptions(token: string): Promise<LinkOptions | null>;
}

export function createAuthenticator(options: AuthenticatorOptions): Authenticator {
  const { services, accounts, publicUrl } = options;
  const runtime = createRuntime(options);
  return {
    identify: (headers) => identify(runtime, headers),
    assertSameOrigin: (headers) => assertSameOrigin(headers, publicUrl),
    handle: (request, ids, address) => handleRequest(runtime, request, ids, address),
    ownAccount: (headers) => describeAccount(runtime, headers),
    linkOptions: async (token) => (takesPasswords(runtime) ? linkOptions(services, token) : null),
    setupOptions: (token) => setupOptions(services, token),
    async signInOptions(headers) {
      const { roles } = services.currentPolicy();
      const offered = demoUsersFor(runtime, headers).filter(({ role }) => roles.has(role));
      return {
        has_users: await accounts.hasUsers(),
        takes_passwords: takesPasswords(runtime),
        sso_label: runtime.singleSignOn ? (runtime.singleSignOn.label ?? "single sign-on") : null,
        demo_roles: offered.map(({ role }) => ({ name: role, description: roles.get(role)?.description })),
      };
    },
    async setupLink() {
      if (!takesPasswords(runtime)) return null;
      const token = await issueSetupToken(services.database);
      return token && new URL(`/setup?token=${token}`, publicUrl).href;
    },
  };
}
