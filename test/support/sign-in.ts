import { pino } from "pino";
import { openAccounts } from "../../lib/auth/accounts.ts";
import { createAuthenticator } from "../../lib/auth/authenticator.ts";
import { AUTH_MIGRATIONS } from "../../lib/auth/migrations.ts";
import { openServices } from "../../lib/operations/services.ts";
import { createTestDatabase, type Engine } from "./databases.ts";
import { TEST_SECRET } from "./project-folder.ts";

export const PASSWORD = "a long enough password";
export const ADDRESS = "http://127.0.0.1:3000";
export const NOTES_DDL = "create table notes (id integer primary key, tenant_id text not null, body text)";
export const NOTES_POLICY = `
version: 1
roles:
  support:
    description: Reads one tenant's notes
    models:
      notes: { fields: { "*": allow }, scoping: { tenant_id: principal.tenant_id } }
  admin:
    description: Reads everything
    console: [audit, policy, preview]
    models:
      notes: { fields: { "*": allow } }
  auditor:
    console: [audit]
`;

export type SignInRig = Awaited<ReturnType<typeof openSignInRig>>;

/** Accounts and an authenticator on a new database. */
export async function openSignInRig(engine: Engine, policy = NOTES_POLICY) {
  const database = await createTestDatabase(engine, NOTES_DDL);
  const log: string[] = [];
  const services = await openServices({
    databaseUrl: database.url,
    secret: TEST_SECRET,
    policy: { file: "policy.yaml", text: policy },
    logger: pino({ level: "trace" }, { write: (line) => void log.push(line) }),
    migrations: AUTH_MIGRATIONS,
  });
  const accounts = openAccounts(services);
  const table = (name: string) => services.database.dialect.stateTable(name);
  const authenticatorWith = (options = {}) =>
    createAuthenticator({ services, accounts, publicUrl: ADDRESS, ...options });
  const authenticator = authenticatorWith();
  const auditRows = () => services.audit.query({}, 1000);
  let users = 0;

  return {
    database,
    services,
    accounts,
    authenticator,
    authenticatorWith,
    table,
    log,
    browser: (address = ADDRESS) => new Browser(authenticator, address),
    addUser: (details = {}) =>
      accounts.addUser({
        email: `user${++users}@example.com`,
        password: PASSWORD,
        roles: ["support", "admin"],
        ...details,
      }),
    identifyToken: (token: string) => authenticator.identify(new Headers({ authorization: `Bearer ${token}` })),

    /** The audit records that `work` adds. */
    async recordsOf(work: () => Promise<unknown>) {
      const earlier = new Set((await auditRows()).map((row) => row.id));
      await work();
      return (await auditRows()).filter((row) => !earlier.has(row.id));
    },
    async withoutAuditTable(work: () => Promise<void>) {
      await database.run(`alter table ${table("audit")} rename to audit_away`);
      try {
        await work();
      } finally {
        const [away, home] = engine === "postgres" ? ["louver.audit_away", "audit"] : ["audit_away", "louver_audit"];
        await database.run(`alter table ${away} rename to ${home}`);
      }
    },
    /** All that someone who can read the database and the log would see. */
    async everythingStored() {
      const names = [
        "second_factors",
        "recovery_codes",
        "sign_in_attempts",
        "installation",
        "users",
        "credentials",
        "sessions",
        "verifications",
        "api_tokens",
        "links",
        "audit",
      ];
      const tables = await Promise.all(names.map((name) => database.run(`select * from ${table(name)}`)));
      return [...tables.flat().flatMap((row) => Object.values(row)), ...log].join("\n");
    },
    async close() {
      await services.close();
      await database.drop();
    },
  };
}

/** Sends what a browser at `address` would, and keeps its cookies. */
export class Browser {
  cookies = new Map<string, string>();
  authenticator;
  address;

  constructor(authenticator, address = ADDRESS) {
    this.authenticator = authenticator;
    this.address = address;
  }

  headers(extra = {}) {
    const cookie = [...this.cookies].map((pair) => pair.join("=")).join("; ");
    return new Headers({ host: new URL(this.address).host, cookie, ...extra });
  }

  identify(extra = {}) {
    return this.authenticator.identify(this.headers(extra));
  }

  signIn(email: string, password = PASSWORD) {
    return this.post("sign-in/email", { email, password });
  }

  async post(path: string, body: unknown = {}, extra = {}) {
    const sent = {
      origin: this.address,
      "sec-fetch-site": "same-origin",
      "content-type": "application/json",
      ...extra,
    };
    const response = await this.authenticator.handle(
      new Request(`${this.address}/api/auth/${path}`, {
        method: "POST",
        headers: this.headers(sent),
        body: typeof body === "string" ? body : JSON.stringify(body),
      }),
    );
    const cookies = this.keepCookies(response);
    return { status: response.status, body: await response.json(), cookies };
  }

  keepCookies(response: Response) {
    const cookies = response.headers.getSetCookie();
    for (const cookie of cookies) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(cookie);
      if (cookie.includes("Max-Age=0")) this.cookies.delete(name);
      else this.cookies.set(name, value);
    }
    return cookies;
  }

  get sessionCookie() {
    return [...this.cookies].find(([name]) => name.startsWith("louver_session_"));
  }
}
