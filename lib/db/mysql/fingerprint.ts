import { sql } from "kysely";

const WATCHED = {
  tables: ["table_schema", "table_name, table_type, engine"],
  columns: [
    "table_schema",
    "table_name, column_name, ordinal_position, column_type, is_nullable, column_default, collation_name, extra, privileges",
  ],
  key_column_usage: ["table_schema", "table_name, constraint_name, column_name, referenced_table_name"],
  check_constraints: ["constraint_schema", "constraint_name, check_clause"],
  referential_constraints: ["constraint_schema", "table_name, constraint_name, delete_rule"],
};

/** MySQL keeps no counter of changes, so the server sums a checksum of each description and sends one row. */
export const MYSQL_FINGERPRINT = sql.raw(
  `select ${Object.entries(WATCHED)
    .map(
      ([name, [schema, columns]]) =>
        `(select sum(crc32(concat_ws('|', ${columns}))) from information_schema.${name} where ${schema} = database()) as of_${name}`,
    )
    .join(", ")}`,
);
