import { generateKeyPairSync } from "node:crypto";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import Provider from "oidc-provider";

export const OIDC_CLIENT = { clientId: "louver", clientSecret: "a client secret for tests: 100% & more" };

// The package's own development pages load a font from the internet.
const LOGIN_PAGE = `<!doctype html><html lang="en"><title>Provider</title><form method="post">
<label>Account <input name="login"></label><button>Allow</button></form></html>`;

export type TestProvider = Awaited<ReturnType<typeof listenAsProvider>>;

/** A real OpenID provider on loopback. It has its address at once, and answers after `serve`. */
export async function listenAsProvider() {
  const server = createServer();
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  // To a browser this is another site than Louver on 127.0.0.1, as a real provider is.
  const issuer = `http://localhost:${(server.address() as AddressInfo).port}`;
  const { privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
  const rig = {
    issuer,
    privateKey,
    /** Claims, by subject. */
    people: new Map<string, object>(),
    /** Changes the JSON that the provider sends from a path. */
    rewrites: new Map<string, (body) => object | Promise<object>>(),
    isDown: false,
    serve,
    async close() {
      server.closeAllConnections();
      await new Promise((resolve) => server.close(resolve));
    },
  };

  function serve(louverUrl: string) {
    const { clientId, clientSecret } = OIDC_CLIENT;
    const provider = new Provider(issuer, {
      clients: [
        { client_id: clientId, client_secret: clientSecret, redirect_uris: [`${louverUrl}/api/auth/sso/callback`] },
      ],
      jwks: { keys: [{ ...privateKey.export({ format: "jwk" }), kid: "only" }] },
      cookies: { keys: ["a cookie key for tests"] },
      pkce: { required: () => true },
      features: { devInteractions: { enabled: false } },
      ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
      claims: { email: ["email", "email_verified"], groups: ["groups", "org"] },
      findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub, ...rig.people.get(sub) }) }),
    });
    provider.use(async (context, next) => {
      await next();
      const rewrite = rig.rewrites.get(context.path);
      if (rewrite) context.body = await rewrite(context.body);
    });
    const answer = provider.callback();
    server.on("request", async (request, response) => {
      if (rig.isDown) return request.socket.destroy();
      if (!request.url.startsWith("/interaction/")) return answer(request, response);
      if (request.method === "GET") return response.setHeader("content-type", "text/html").end(LOGIN_PAGE);
      const accountId = new URLSearchParams(await text(request)).get("login");
      if (!rig.people.has(accountId))
        return provider.interactionFinished(request, response, { error: "access_denied" });
      const grant = new provider.Grant({ accountId, clientId });
      grant.addOIDCScope(String((await provider.interactionDetails(request, response)).params.scope));
      return provider.interactionFinished(request, response, {
        login: { accountId },
        consent: { grantId: await grant.save() },
      });
    });
  }
  return rig;
}

/** Signs in at the provider as a new browser would, and gives the address that it sends the browser back to. */
export async function visitProvider(start: string, subject: string): Promise<string> {
  const { origin } = new URL(start);
  const cookies = new Map<string, string>();
  let url = new URL(start);
  while (url.origin === origin) {
    const form = url.pathname.startsWith("/interaction/") && {
      method: "POST",
      body: new URLSearchParams({ login: subject }),
    };
    const response = await fetch(url, {
      ...form,
      redirect: "manual",
      headers: { cookie: [...cookies.values()].join("; ") },
    });
    const body = await response.text();
    if (!response.headers.has("location")) throw new Error(`The provider answered ${response.status}: ${body}`);
    for (const cookie of response.headers.getSetCookie()) cookies.set(cookie.split("=")[0], cookie.split(";")[0]);
    url = new URL(response.headers.get("location"), url);
  }
  return url.href;
}
