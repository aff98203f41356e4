// Database accounts with the least privileges that docs/databases.md gives.
import { randomBytes } from "node:crypto";
import type { TestDatabase } from "../../support/databases.ts";

/** `own` is `rows`, and a place for Louver's own tables. */
export type Rights = "read" | "rows" | "own";

export interface Account {
  url: string;
  /** As GRANT names it. */
  name: string;
  remove(): Promise<unknown>;
}

const PASSWORD = "throwaway-password";

export async function createAccount(database: TestDatabase, rights: Rights): Promise<Account> {
  const username = `louver_${randomBytes(6).toString("hex")}`;
  const url = Object.assign(new URL(database.url), { username, password: PASSWORD });
  const onRows = rights === "read" ? "select" : "select, insert, update, delete";
  if (database.engine === "mysql") {
    const name = `${username}@'127.0.0.1'`;
    await database.run(`create user ${name} identified by '${PASSWORD}';
      grant ${rights === "own" ? "all" : onRows} on ${url.pathname.slice(1)}.* to ${name}`);
    return { url: url.href, name, remove: () => database.run(`drop user ${name}`) };
  }
  await database.run(`create role ${username} login password '${PASSWORD}';
    revoke all on database ${url.pathname.slice(1)} from public;
    revoke all on schema public from public;
    grant connect on database ${url.pathname.slice(1)} to ${username};
    grant usage on schema public to ${username};
    grant ${onRows} on all tables in schema public to ${username}`);
  if (rights === "own") await database.run(`create schema louver authorization ${username}`);
  const remove = () => database.run(`drop owned by ${username} cascade; drop role ${username}`);
  return { url: url.href, name: username, remove };
}

/** Everything in the database that is not the engine's own. */
export async function objectsIn(database: TestDatabase): Promise<unknown[]> {
  const query = {
    sqlite: "select name from sqlite_schema",
    postgres: `select nspname || '.' || coalesce(relname, '') as name
      from pg_namespace left join pg_class on relnamespace = pg_namespace.oid
      where nspname !~ '^(pg_|information_schema$)'`,
    mysql: "select table_name as name from information_schema.tables where table_schema = database()",
  }[database.engine];
  return (await database.run(query)).map(({ name }) => name).sort();
}
