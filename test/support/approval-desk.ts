import { sql } from "kysely";
import { pino } from "pino";
import { createContext, type RunContext, type Services } from "../../lib/operations/context.ts";
import { openServices } from "../../lib/operations/services.ts";
import { loadPolicy } from "../../lib/policy/load-policy.ts";
import type { Policy } from "../../lib/policy/policy.ts";
import type { Principal } from "../../lib/wire/viewer.ts";
import { createTestDatabase, type Engine } from "./databases.ts";
import { TEST_SECRET } from "./louver.ts";

const KEYS = {
  sqlite: "integer primary key",
  postgres: "integer generated always as identity (start 4) primary key",
  mysql: "integer auto_increment primary key",
};
const TRIGGERS = {
  sqlite: "create trigger noted after update on accounts begin insert into changes values (new.id); end;",
  postgres: `create function note() returns trigger language plpgsql as 'begin insert into changes values (new.id); return new; end';
    create trigger noted after update on accounts for each row execute function note();`,
  mysql: "create trigger noted after update on accounts for each row insert into changes values (new.id);",
};

export const deskDdl = (engine: Engine): string => `
  create table accounts (
    id ${KEYS[engine]}, tenant_id integer not null, name text not null unique, email text,
    balance integer not null default 0 check (balance >= 0), note text, pin text, code text default 'shown-once', made_by text
  );
  create table cards (id integer primary key, account_id integer references accounts (id));
  create table changes (account_id integer);
  ${TRIGGERS[engine]}`;

export const deskRows = (engine: Engine): string => `
  insert into accounts (id, tenant_id, name, email, balance) ${engine === "postgres" ? "overriding system value" : ""}
    values (1, 1, 'First', 'first@example.com', 10), (2, 1, 'Second', null, 0), (3, 2, 'Third', null, 0);
  insert into cards values (1, 2);`;

export const DESK_POLICY = `
version: 1
approvals: { expire_after_hours: 2 }
models:
  accounts: { fields: { pin: { access: write_only }, code: { access: read_only_on_creation } } }
roles:
  admin:
    console: [audit, preview, approvals]
    models: { "*": { fields: { "*": allow } } }
  trusted:
    console: [preview]
    models:
      accounts:
        fields: { "*": allow }
        scoping: { tenant_id: principal.tenant_id }
        write_policy: { create: allow, update: allow, auto_set: { made_by: principal.user_id } }
  clerk:
    extends: trusted
    models:
      accounts: { write_policy: { create: require_approval, update: require_approval, delete: require_approval } }
  lead:
    console: [approvals]
    models:
      accounts:
        fields: { "*": allow, email: mask, note: deny }
        scoping: { tenant_id: principal.tenant_id }
  junior:
    extends: lead
    models: { accounts: { row_policies: [{ name: empty_accounts, condition: balance = 0 }] } }
`;

export type ApprovalDesk = Awaited<ReturnType<typeof openApprovalDesk>>;

/** Two sets of services on one database, as two processes would have, and accounts that a test can change. */
export async function openApprovalDesk(engine: Engine) {
  const database = await createTestDatabase(engine, deskDdl(engine));
  const accounts = new Map<string, Principal>();
  const open = () =>
    openServices({
      databaseUrl: database.url,
      secret: TEST_SECRET,
      policy: { file: "policy.yaml", text: DESK_POLICY },
      logger: pino({ level: process.env.LOUVER_TEST_LOG ?? "silent" }),
      findPrincipal: async (email) => accounts.get(email),
    });
  const [here, there] = [await open(), await open()];
  const catalogue = await here.database.readCatalogue();
  const table = here.database.dialect.stateTable("approvals");
  let changed: Policy | undefined;

  const principalOf = (role: string, changes: Partial<Principal> = {}): Principal => {
    const email = `${role}@example.com`;
    return { user_id: email, email, tenant_id: role === "admin" ? null : "1", roles: [role], metadata: {}, ...changes };
  };
  const actingOn =
    (services: Services) =>
    (role: string, changes?: Partial<Principal>): RunContext => ({
      ...createContext(services, principalOf(role, changes)),
      ...(changed && { policy: changed }),
    });
  const changeAccount = (role: string, changes?: Partial<Principal>): unknown =>
    accounts.set(`${role}@example.com`, principalOf(role, changes));
  const rowsOf = async (query: string) => (await here.database.execute(sql.raw(query))).rows;

  return {
    table,
    accounts,
    changeAccount,
    as: actingOn(here),
    elsewhere: actingOn(there),
    run: (statements: string) => database.run(statements),
    count: async (from: string) => Number((await rowsOf(`select count(*) as total from ${from}`))[0]?.total),
    storedText: async () => JSON.stringify(await rowsOf(`select * from ${table}`)),
    changePolicy(from: string, to: string): void {
      changed = loadPolicy({ file: "policy.yaml", text: DESK_POLICY.replace(from, to) }, catalogue);
    },
    async withoutAuditTable(work: () => Promise<unknown>): Promise<void> {
      const [name, away] = ["audit", "away"].map((each) => here.database.dialect.stateTable(each));
      await database.run(`alter table ${name} rename to ${away.split(".").at(-1)}`);
      await work().finally(() => database.run(`alter table ${away} rename to ${name.split(".").at(-1)}`));
    },
    async reset(): Promise<void> {
      changed = undefined;
      changeAccount("clerk");
      const emptied = [table, "cards", "accounts", "changes"].map((name) => `delete from ${name};`);
      await database.run(`${emptied.join(" ")} ${deskRows(engine)}`);
    },
    async close(): Promise<void> {
      await Promise.all([here.close(), there.close()]);
      await database.drop();
    },
  };
}
