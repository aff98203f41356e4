import { AUTH_MIGRATIONS } from "../../lib/auth/migrations.ts";
import { compile } from "../../lib/db/compile.ts";
import { openDatabase } from "../../lib/db/open-database.ts";
import { migrate } from "../../lib/db/state/migrate.ts";
import { MIGRATIONS } from "../../lib/operations/services.ts";
import { createTestDatabase, type Engine, type PlainRow, type TestDatabase } from "../support/databases.ts";

const CREATE_TABLE = /^create table (["`]louver["`]\.)?["`](\w+)["`]/;
const COLUMNS: Record<Engine, (table: string) => string> = {
  sqlite: (table) => `select name from pragma_table_info('${table}')`,
  postgres: (table) => `select column_name as name from information_schema.columns
    where table_schema = 'louver' and table_name = '${table}' order by ordinal_position`,
  mysql: (table) => `select column_name as name from information_schema.columns
    where table_schema = database() and table_name = '${table}' and extra not like '%INVISIBLE%' order by ordinal_position`,
};
const CLOSING: Partial<Record<Engine, string>> = {
  postgres: "select setval(pg_get_serial_sequence('louver.audit', 'seq'), max(seq)) from louver.audit",
};

/** SQL for Louver's tables as the first `format` migrations make them, with what they can hold of the sample's rows. */
export async function dumpFormat(sample: TestDatabase, format: number): Promise<string> {
  const { engine } = sample;
  const empty = await createTestDatabase(engine, "");
  try {
    const statements = await definitionsOf(empty, format);
    for (const [, schema, table] of statements.flatMap((statement) => [CREATE_TABLE.exec(statement) ?? []])) {
      if (!table) continue;
      const name = schema ? `louver.${table}` : table;
      const columns = (await empty.run(COLUMNS[engine](table))).map((column) => `"${column.name}"`).join(", ");
      const source = table.endsWith("migrations") ? empty : sample;
      const rows = await source.run(`select ${columns} from ${name} order by 1`);
      if (rows.length === 0) throw new Error(`The sample leaves ${name} empty. Add a step to fill-sample.ts.`);
      const overriding = engine === "postgres" ? " overriding system value" : "";
      statements.push(`insert into ${name} (${columns})${overriding} values\n${rows.map(tupleOf).join(",\n")}`);
    }
    return [...statements, ...(CLOSING[engine] ? [CLOSING[engine]] : [])].map((text) => `${text};\n`).join("");
  } finally {
    await empty.drop();
  }
}

/** Migrates, and gives the statements that defined something. */
async function definitionsOf(empty: TestDatabase, format: number): Promise<string[]> {
  const database = await openDatabase(empty.url);
  const sent: string[] = [];
  const noting = (session) => ({
    execute(statement, options) {
      sent.push(compile(database.builder, statement).sql.replace(/\s+/g, " ").trim());
      return session.execute(statement, options);
    },
  });
  await migrate(
    { ...database, transaction: (work) => database.transaction((session) => work(noting(session))) },
    [...MIGRATIONS, ...AUTH_MIGRATIONS].filter(({ version }) => version <= format),
  ).finally(() => database.close());
  return sent.filter((text) => /^(create|alter|drop) /i.test(text));
}

function tupleOf(row: PlainRow): string {
  const literal = (cell: unknown): string => {
    if (cell instanceof Uint8Array) return `x'${Buffer.from(cell).toString("hex")}'`;
    return typeof cell === "string" ? `'${cell.replaceAll("'", "''")}'` : String(cell);
  };
  return `(${Object.values(row).map(literal).join(",")})`;
}
