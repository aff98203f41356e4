// Lets better-auth reach its tables through Louver's `Database`, in the same SQL on every engine.
import { type CleanedWhere, type CustomAdapter, createAdapterFactory } from "better-auth/adapters";
import { type Expression, type SqlBool, sql } from "kysely";
import type { Cell, CellRow, Database } from "../db/database.ts";
import { tokenHash } from "./secrets.ts";

const COMPARISONS: Partial<Record<CleanedWhere["operator"], string>> = {
  eq: "=",
  ne: "<>",
  lt: "<",
  lte: "<=",
  gt: ">",
  gte: ">=",
};

export function databaseAdapter(database: Database): ReturnType<typeof createAdapterFactory> {
  return createAdapterFactory({
    config: {
      adapterId: "louver",
      supportsBooleans: false,
      supportsDates: false,
      supportsNumericIds: false,
      // An integer arrives as text from PostgreSQL and as a bigint from SQLite.
      customTransformOutput: ({ data, fieldAttributes: { type } }) => {
        if (data === null || data === undefined) return data;
        if (type === "boolean") return Number(data) !== 0;
        return type === "number" ? Number(data) : data;
      },
    },
    adapter: () => tableOperations(database),
  });
}

function tableOperations(database: Database): CustomAdapter {
  const { builder, dialect } = database;
  const operations: CustomAdapter = {
    async create({ model, data }) {
      await database.execute(builder.insertInto(dialect.stateTable(model)).values(toRow(model, data)));
      return data;
    },
    async findMany<Found>({ model, where = [], limit, offset = 0, sortBy }: Parameters<CustomAdapter["findMany"]>[0]) {
      const all = builder.selectFrom(dialect.stateTable(model)).selectAll().where(condition(model, where));
      const sorted = sortBy ? all.orderBy(columnName(sortBy.field), sortBy.direction) : all;
      const { rows } = await database.execute(sorted.limit(limit).offset(offset));
      return rows.map((row) => fromRow(model, row, where) as Found);
    },
    async findOne<Found>(query: Parameters<CustomAdapter["findOne"]>[0]) {
      return (await operations.findMany<Found>({ ...query, limit: 1 }))[0] ?? null;
    },
    async count({ model, where = [] }) {
      const query = builder.selectFrom(dialect.stateTable(model)).select(sql`count(*)`.as("total"));
      return Number((await database.execute(query.where(condition(model, where)))).rows[0]?.total);
    },
    async update<Found>({
      model,
      where,
      update,
    }: {
      model: string;
      modelKey?: string;
      where: CleanedWhere[];
      update: Found;
    }) {
      const found = await operations.findOne<{ id: string }>({ model, where });
      if (!found) return null;
      const query = builder.updateTable(dialect.stateTable(model)).set(toRow(model, update as object));
      const { affected } = await database.execute(query.where("id", "=", found.id).where(condition(model, where)));
      return affected > 0 ? { ...found, ...update } : null;
    },
    async updateMany({ model, where, update }) {
      const query = builder.updateTable(dialect.stateTable(model)).set(toRow(model, update));
      return (await database.execute(query.where(condition(model, where)))).affected;
    },
    async delete(query) {
      await operations.deleteMany(query);
    },
    async deleteMany({ model, where }) {
      return (await database.execute(builder.deleteFrom(dialect.stateTable(model)).where(condition(model, where))))
        .affected;
    },
  };
  return operations;
}

function condition(model: string, where: CleanedWhere[]): Expression<SqlBool> {
  const tests = (connector: CleanedWhere["connector"]): Expression<SqlBool>[] =>
    where.filter((clause) => clause.connector === connector).map((clause) => comparison(model, clause));
  const anyOf = tests("OR");
  const allOf = [sql`1 = 1`, ...tests("AND"), ...(anyOf.length > 0 ? [sql`(${sql.join(anyOf, sql` or `)})`] : [])];
  return sql`(${sql.join(allOf, sql` and `)})`;
}

function comparison(model: string, { field, operator, value, mode }: CleanedWhere): Expression<SqlBool> {
  const column = sql.ref(columnName(field));
  if (mode === "insensitive") throw new Error("The sign-in tables can't be searched without regard to case.");
  if (value === null) return operator === "eq" ? sql`${column} is null` : sql`${column} is not null`;
  if (Array.isArray(value)) {
    const cells = value.map((item) => toCell(model, field, item));
    const isIn = cells.length > 0 ? sql<SqlBool>`${column} in (${sql.join(cells)})` : sql<SqlBool>`1 = 0`;
    return operator === "not_in" ? sql`not (${isIn})` : isIn;
  }
  const sign = COMPARISONS[operator];
  if (!sign) throw new Error(`The sign-in tables can't be searched with "${operator}".`);
  return sql`${column} ${sql.raw(sign)} ${toCell(model, field, value)}`;
}

function columnName(field: string): string {
  return field.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

function isSessionToken(model: string, field: string): boolean {
  return model === "sessions" && field === "token";
}

/** better-auth would store a session's token as it is. */
function toCell(model: string, field: string, value: unknown): Cell {
  return isSessionToken(model, field) ? tokenHash(String(value)) : (value as Cell);
}

function toRow(model: string, data: object): CellRow {
  return Object.fromEntries(
    Object.entries(data).map(([field, value]) => [columnName(field), toCell(model, field, value)]),
  );
}

/** A session found by its token gets that token back. Found any other way it has only the hash, which opens nothing. */
function fromRow(model: string, row: CellRow, where: CleanedWhere[]): object {
  const fieldName = (column: string): string =>
    column.replace(/_([a-z])/g, (_, letter: string) => letter.toUpperCase());
  const found = Object.fromEntries(Object.entries(row).map(([column, cell]) => [fieldName(column), cell]));
  const asked = where.filter(({ field }) => isSessionToken(model, field)).flatMap(({ value }) => [value].flat());
  const token = asked.find((candidate) => tokenHash(String(candidate)) === row.token);
  return token === undefined ? found : { ...found, token };
}
