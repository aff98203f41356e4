// Migrations are written once, in SQL that every engine reads. This gives their tables MySQL's types and options.
import type { CompiledQuery } from "kysely";

const CREATE_TABLE = /^create table ["`](\w+)["`] \((.*)\)$/s;
const CREATE_INDEX = /^create (unique )?index (["`]\w+["`]) on ["`](\w+)["`] (\(.*\))$/s;
const QUOTED_OR_TEXT = /(["`']).*?\1|\btext\b/gs;

export interface Definition {
  query: CompiledQuery;
  /** The table that it creates. */
  table?: string;
}

/** `options` end each CREATE TABLE. An index goes into the statement that creates its table, which is much quicker. */
export function toDefinitions(queries: CompiledQuery[], options: string): Definition[] {
  const parts = new Map<string, string[]>();
  const kept = queries.flatMap((query): Definition[] => {
    const text = withLongText(query.sql.trim());
    const [, table, columns] = CREATE_TABLE.exec(text) ?? [];
    if (table && columns) parts.set(table, [columns]);
    const [, unique = "", index, indexed = "", key] = CREATE_INDEX.exec(text) ?? [];
    const host = parts.get(indexed);
    host?.push(`${unique}index ${index} ${key}`);
    return host ? [] : [{ query: { ...query, sql: text }, table }];
  });
  return kept.map(({ query, table }) => {
    if (!table) return { query };
    return { table, query: { ...query, sql: `create table "${table}" (${parts.get(table)?.join(", ")}) ${options}` } };
  });
}

/** MySQL's `text` holds 64 kB. */
function withLongText(statement: string): string {
  if (!/^(create|alter) table /.test(statement)) return statement;
  return statement.replace(QUOTED_OR_TEXT, (found) => (found === "text" ? "longtext" : found));
}
