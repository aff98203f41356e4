import type { Database, Statement } from "../database.ts";
import type { Dialect } from "../dialect.ts";

/** One numbered step in the format of Louver's own tables. A released one never changes. */
export interface Migration {
  version: number;
  name: string;
  statements(database: Pick<Database, "dialect" | "builder">): Statement[];
  /** By engine, a warning to start with if the account lacks a right that this needs. The next start tries again. */
  ifForbidden?: Partial<Record<Dialect["name"], string>>;
}
