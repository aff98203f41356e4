import { sql } from "kysely";
import type { Statement } from "../../db/database.ts";
import type { Dialect, Sql } from "../../db/dialect.ts";
import type { Migration } from "../../db/state/migration.ts";

const REFUSAL = sql.lit("The audit log is append-only. To remove old records, use louver audit prune.");

export const integrityMigration: Migration = {
  version: 6,
  name: "audit integrity",
  statements({ dialect }) {
    // Its tables came with the first migration.
    if (dialect.name === "mysql") return GUARDS.mysql;
    const table = (name: string): Sql => sql.table(dialect.stateTable(name));
    return [
      sql`alter table ${table("audit")} add column seal_seen text`,
      sql`alter table ${table("audit")} add column signature text`,
      sql`create table ${table("audit_seals")} (number bigint primary key, body text not null, signature text not null)`,
      sql`create table ${table("audit_prunes")} (
        number integer primary key, cutoff varchar(32) not null, through_seal bigint not null,
        seal_signature text not null, signature text not null
      )`,
      ...GUARDS[dialect.name],
    ];
  },
  ifForbidden: {
    mysql:
      "The audit log has no guard against UPDATE and DELETE, since this account may not create triggers. " +
      "louver audit verify still detects any change. To add the guards, grant TRIGGER and restart. " +
      "A server with a binary log also needs log_bin_trust_function_creators = 1.",
  },
};

/** For a trigger that runs on each row. */
const IS_PRUNED = {
  audit: `old."timestamp" < (select max(cutoff) from louver_audit_prunes)`,
  audit_seals: "old.number <= (select max(through_seal) from louver_audit_prunes)",
  audit_prunes: "0",
};

/** Triggers that refuse any change but a recorded prune. They stop accidents; signatures catch whoever drops them. */
const GUARDS: Record<Dialect["name"], Statement[]> = {
  mysql: Object.entries(IS_PRUNED).flatMap(([name, isPruned]) => {
    const table = sql.id(`louver_${name}`);
    const refuse = sql`signal sqlstate '45000' set message_text = ${REFUSAL}`;
    return [
      sql`create trigger ${sql.id(`louver_${name}_no_update`)} before update on ${table} for each row ${refuse}`,
      sql`create trigger ${sql.id(`louver_${name}_no_delete`)} before delete on ${table} for each row
        if (${sql.raw(isPruned)}) is not true then ${refuse}; end if`,
    ];
  }),
  sqlite: Object.entries(IS_PRUNED).flatMap(([name, isPruned]) => {
    const table = sql.id(`louver_${name}`);
    const refuse = sql`begin select raise(abort, ${REFUSAL}); end`;
    return [
      sql`create trigger ${sql.id(`louver_${name}_no_update`)} before update on ${table} ${refuse}`,
      sql`create trigger ${sql.id(`louver_${name}_no_delete`)} before delete on ${table}
        when (${sql.raw(isPruned)}) is not true ${refuse}`,
    ];
  }),
  postgres: Object.entries({
    audit: `"timestamp" < (select max(cutoff)::timestamptz from louver.audit_prunes)`,
    audit_seals: "number <= (select max(through_seal) from louver.audit_prunes)",
    audit_prunes: "false",
  }).flatMap(([name, isPruned]) => {
    const table = sql.id("louver", name);
    const guard = sql.id("louver", `guard_${name}`);
    return [
      sql`create function ${guard}() returns trigger language plpgsql as $$ begin
        if tg_op = 'DELETE' then
          if not exists (select 1 from removed where (${sql.raw(isPruned)}) is not true) then return null; end if;
        end if;
        raise exception ${REFUSAL};
      end $$`,
      sql`create trigger no_update before update or truncate on ${table} execute function ${guard}()`,
      sql`create trigger no_delete after delete on ${table} referencing old table as removed execute function ${guard}()`,
    ];
  }),
};
