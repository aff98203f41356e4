import { sql } from "kysely";

// Temporary tables come and go all day, and are never models.
const RELATIONS =
  "select oid from pg_catalog.pg_class where relkind in ('r', 'p', 'f', 'v', 'm') and relpersistence <> 't'";

const WATCHED = {
  pg_namespace: "nspname !~ '^pg_'",
  pg_class: `oid in (${RELATIONS})`,
  pg_attribute: `attnum > 0 and attrelid in (${RELATIONS})`,
  pg_attrdef: `adrelid in (${RELATIONS})`,
  pg_constraint: `conrelid = 0 or conrelid in (${RELATIONS})`,
  pg_index: `indisunique and indrelid in (${RELATIONS})`,
  pg_description: `objoid in (${RELATIONS})`,
  pg_type: "typtype in ('d', 'e')",
  pg_enum: "true",
  pg_auth_members: "true",
};

/** A change to a catalogue's row gives it a new `xmin`. Reading those takes no lock that a migration could hold. */
export const POSTGRES_FINGERPRINT = sql.raw(
  `select ${Object.entries(WATCHED)
    .map(
      ([name, where]) =>
        `(select count(*) || ':' || sum(xmin::text::bigint) from pg_catalog.${name} where ${where}) as ${name}`,
    )
    .join(", ")}`,
);
