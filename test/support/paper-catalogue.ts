// A catalogue with no database behind it, for tests of the policy alone.
import type { Catalogue, Column, Table } from "../../lib/policy/catalogue.ts";
import { loadPolicy } from "../../lib/policy/load-policy.ts";
import type { Policy } from "../../lib/policy/policy.ts";

export function column(name: string, overrides: Partial<Column> = {}): Column {
  const isInteger = /(^id|_id|Id)$/.test(name) && name !== "tenant_id";
  return {
    name,
    type: isInteger ? { kind: "integer", min: "-2147483648", max: "2147483647" } : { kind: "text" },
    databaseType: isInteger ? "integer" : "text",
    nullable: true,
    default: null,
    generated: null,
    comparable: true,
    privileges: { select: true, insert: true, update: true },
    comment: null,
    ...overrides,
  };
}

/** `references` maps a column to the table whose `id` it holds. */
export function table(
  name: string,
  columns: (string | Column)[],
  { references = {}, ...overrides }: Partial<Table> & { references?: Record<string, string> } = {},
): Table {
  return {
    schema: "public",
    name,
    kind: "table",
    columns: columns.map((entry) => (typeof entry === "string" ? column(entry) : entry)),
    primaryKey: ["id"],
    foreignKeys: Object.entries(references).map(([from, target]) => ({
      name: `${name}_${from}_fkey`,
      columns: [from],
      target: { schema: "public", name: target },
      targetColumns: ["id"],
      onDelete: "restrict",
    })),
    constraints: [],
    privileges: { delete: true },
    comment: null,
    ...overrides,
  };
}

export const SHOP_TABLES = [
  table("customers", ["id", "tenant_id", "name", "email", "ssn", "api_secret"]),
  table("orders", ["id", "tenant_id", "customer_id", "status", "created_by"], {
    references: { customer_id: "customers" },
  }),
];

export function policyOf(text: string, tables: Table[] = SHOP_TABLES): Policy {
  const catalogue: Catalogue = { defaultSchema: "public", tables };
  return loadPolicy({ file: "policy.yaml", text }, catalogue);
}
