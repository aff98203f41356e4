import type { Database, Statement } from "../database.ts";

/** One numbered step in the format of Louver's own tables. A released one never changes. */
export interface Migration {
  version: number;
  name: string;
  statements(database: Pick<Database, "dialect" | "builder">): Statement[];
}
