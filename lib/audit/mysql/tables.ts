// The log's tables on MySQL. It came after they had grown, so the first migration makes them whole.
import { sql } from "kysely";
import type { Statement } from "../../db/database.ts";
import { ACTIVITY_KINDS } from "../own-activity.ts";
import { IS_NOTABLE } from "../select-entries.ts";
import { ORDERED_INDEXES, TENANT_START } from "./indexes.ts";

/** The longest that `storableName` gives. */
const NAME = "varchar(434)";

const activity = Object.entries(ACTIVITY_KINDS).map(([kind, condition]) => `when ${condition} then '${kind}'`);

/** These stand in for the partial indexes, and those on expressions, of other engines. `select *` leaves them out. */
const DERIVED = {
  "tenant_start varchar(300)": `left(tenant_id, ${TENANT_START})`,
  "notable boolean": IS_NOTABLE,
  "error_code varchar(64)": `substring_index(substring(error, locate('"code":"', error) + 8, 64), '"', 1)`,
  "activity varchar(16)": `case ${activity.join(" ")} end`,
};

export function mysqlAuditTables(): Statement[] {
  const derived = Object.entries(DERIVED).map(([column, value]) => `${column} as (${value}) stored invisible`);
  const indexes = Object.entries(ORDERED_INDEXES).map(
    ([name, leading]) => `index louver_audit_by_${name} (${[...leading, '"timestamp"', "seq"].join(", ")})`,
  );
  return [
    // A time is text, as in SQLite, so that no session's zone can change what was signed.
    `create table "louver_audit" (
      seq bigint auto_increment primary key,
      id varchar(36) not null unique,
      "timestamp" varchar(32) not null,
      request_id ${NAME} not null,
      trace_id ${NAME},
      tenant_id ${NAME},
      user_id ${NAME},
      roles longtext not null,
      active_role ${NAME},
      tool_name ${NAME} not null,
      model ${NAME},
      action ${NAME} not null,
      success boolean not null,
      row_count bigint,
      execution_time_ms double not null,
      record_keys longtext not null,
      reason longtext,
      inputs longtext not null,
      policy_version longtext,
      policies_applied longtext not null,
      scopes_injected longtext not null,
      fields_redacted longtext not null,
      fields_queried longtext not null,
      fields_read longtext not null,
      related_keys longtext not null,
      changed_fields longtext not null,
      error longtext,
      before_snapshot longtext,
      after_snapshot longtext,
      vault longtext,
      seal_seen longtext,
      signature longtext,
      ${[...derived, ...indexes].join(", ")}
    )`,
    // The foreign key also makes the server refuse to truncate the log, which no trigger would see.
    `create table "louver_audit_keys" (
      digest binary(16) not null, record_time varchar(32) not null, record_seq bigint not null,
      primary key (digest, record_time, record_seq),
      constraint louver_audit_keys_record foreign key (record_seq) references louver_audit (seq)
        on delete cascade on update cascade
    )`,
    `create table "louver_audit_seals" (number bigint primary key, body longtext not null, signature longtext not null)`,
    `create table "louver_audit_prunes" (
      number integer primary key, cutoff varchar(32) not null, through_seal bigint not null,
      seal_signature longtext not null, signature longtext not null
    )`,
  ].map((text) => sql.raw(text));
}
