import { sql } from "kysely";
import type { StateNamespace } from "../dialect.ts";

/** "louver" in ASCII, as the key of an advisory lock. */
const MIGRATION_LOCK = 0x6c6f75766572n;

export const postgresStateNamespace: StateNamespace = {
  prepare: () => Promise.resolve(),

  async hasTable(session, name) {
    const { rows } = await session.execute(
      sql`select 1 as found from pg_catalog.pg_tables where schemaname = 'louver' and tablename = ${name}`,
    );
    return rows.length > 0;
  },

  async claim(transaction) {
    // Another instance's migration may take longer than a row lock should.
    await transaction.execute(sql`set local lock_timeout = '50s'`);
    await transaction.execute(sql`select pg_advisory_xact_lock(${MIGRATION_LOCK})`);
    // IF NOT EXISTS would ask for the right to create schemas even when this one was made for Louver.
    const { rows } = await transaction.execute(
      sql`select 1 as found from pg_catalog.pg_namespace where nspname = 'louver'`,
    );
    if (rows.length === 0) await transaction.execute(sql`create schema louver`);
  },

  privilegeAdvice:
    'Its account needs to own the schema "louver", on a server that takes writes. ' +
    "As an administrator, run: CREATE SCHEMA louver AUTHORIZATION <account>; " +
    "If the schema exists, grant the account all privileges on it and on its tables and sequences.",
};
