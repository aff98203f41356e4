import type { Catalogue, Column, Table } from "../policy/catalogue.ts";
import { looksPersonal, looksSecret } from "../policy/sensitive-names.ts";
import type { FieldKind } from "../views/field.ts";
import { wordsOf } from "../views/labels.ts";

export type Sensitivity = "secret" | "personal" | "ordinary";

const NEVER_SECRET = new Set<FieldKind>(["boolean", "enum", "date", "time", "timestamp"]);
/** In a table such as `api_keys`, these hold the secret itself. */
const PLAIN_NAMES = new Set(["key", "value", "hash", "digest"]);

/** A guess at what a column holds. A foreign key holds whatever it refers to, so that its own name can't mislead. */
export function sensitivityOf(catalogue: Catalogue, table: Table, column: Column): Sensitivity {
  const visited = new Set<Column>();
  let source: TableColumn = { table, column };
  while (!visited.has(source.column)) {
    visited.add(source.column);
    source = referredColumn(catalogue, source) ?? source;
  }
  return guessFromName(source);
}

interface TableColumn {
  table: Table;
  column: Column;
}

function referredColumn({ tables }: Catalogue, { table, column }: TableColumn): TableColumn | undefined {
  const foreignKey = table.foreignKeys.find((candidate) => candidate.columns.includes(column.name));
  if (!foreignKey) return undefined;
  const { schema, name } = foreignKey.target;
  const target = tables.find((candidate) => candidate.name === name && candidate.schema === schema);
  const targetName = foreignKey.targetColumns[foreignKey.columns.indexOf(column.name)];
  const targetColumn = target?.columns.find((candidate) => candidate.name === targetName);
  return target && targetColumn && { table: target, column: targetColumn };
}

function guessFromName({ table, column }: TableColumn): Sensitivity {
  if (column.type.kind === "boolean" || isSurrogateKey(table, column)) return "ordinary";
  const holdsTablesSecret = PLAIN_NAMES.has(column.name.toLowerCase()) && looksSecret(table.name.replace(/s$/i, ""));
  if ((holdsTablesSecret || looksSecret(column.name)) && !NEVER_SECRET.has(column.type.kind)) return "secret";
  return looksPersonal(column.name, table.name) ? "personal" : "ordinary";
}

/** Such as `email_id` in `emails`: a row's number, whatever its name suggests. */
function isSurrogateKey(table: Table, column: Column): boolean {
  const isNumbering = column.type.kind === "integer" || column.type.kind === "uuid";
  return isNumbering && table.primaryKey.includes(column.name) && wordsOf(column.name).at(-1) === "id";
}
