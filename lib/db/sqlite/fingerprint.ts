import { sql } from "kysely";

/** A counter in the file's header, which every change to the schema moves. */
export const SQLITE_FINGERPRINT = sql`select schema_version from pragma_schema_version`;
