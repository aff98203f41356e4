import type { Database } from "./database.ts";
import type { Dialect, Sql } from "./dialect.ts";
import { MYSQL_FINGERPRINT } from "./mysql/fingerprint.ts";
import { POSTGRES_FINGERPRINT } from "./postgres/fingerprint.ts";
import { SQLITE_FINGERPRINT } from "./sqlite/fingerprint.ts";

const QUERIES: Record<Dialect["name"], Sql> = {
  sqlite: SQLITE_FINGERPRINT,
  postgres: POSTGRES_FINGERPRINT,
  mysql: MYSQL_FINGERPRINT,
};

/** Text that changes whenever the catalogue does, and sometimes when it does not. It costs one statement. */
export async function schemaFingerprint(database: Database): Promise<string> {
  const { rows } = await database.execute(QUERIES[database.dialect.name]);
  return Object.values(rows[0] ?? {}).join(" ");
}
