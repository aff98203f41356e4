import type { Catalogue, Table } from "./catalogue.ts";

/** Each table's model name when the policy gives none: its own, or `schema.table` where that would clash. */
export function defaultModelNames({ tables, defaultSchema }: Catalogue): Map<Table, string> {
  const counts = new Map<string, number>();
  for (const table of tables) counts.set(table.name, (counts.get(table.name) ?? 0) + 1);
  return new Map(
    tables.map((table) => {
      const keepsName = table.schema === defaultSchema || counts.get(table.name) === 1;
      return [table, keepsName ? table.name : `${table.schema}.${table.name}`];
    }),
  );
}
