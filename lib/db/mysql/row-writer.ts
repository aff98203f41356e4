import { sql } from "kysely";
import type { Column } from "../../policy/catalogue.ts";
import type { JsonValue } from "../../views/json.ts";
import type { Cell, Session, StatementResult } from "../database.ts";
import type { RowWriter, Sql, WriteTarget } from "../dialect.ts";
import { DatabaseFault, wrongRowCount } from "../fault.ts";
import { encodeCell } from "./codec.ts";
import { selected } from "./comparisons.ts";
import { encode, isInstant } from "./encode.ts";
import { constant, literal } from "./literals.ts";
import type { Server } from "./server.ts";

type Values = ReadonlyMap<Column, JsonValue>;

export function mysqlRowWriter(server: Server): RowWriter {
  /**
   * Defaults and triggers read the clock in the session's zone, so a write runs in the server's own, as other programs'
   * do. One that names an instant in the hour that this zone repeats each autumn stays in UTC, where it has a name.
   */
  async function write(session: Session, statement: Sql, instants: Cell[]): Promise<StatementResult> {
    if (server.isInUtc) return session.execute(statement);
    const zone = sql`@@global.time_zone`;
    const areNamed = instants.map(
      (utc) => sql`convert_tz(convert_tz(${utc}, '+00:00', ${zone}), ${zone}, '+00:00') = ${utc} and `,
    );
    await session.execute(sql`set time_zone = if(${sql.join(areNamed, sql``)} true, ${zone}, '+00:00')`);
    try {
      return await session.execute(statement);
    } finally {
      await session.execute(sql`set time_zone = '+00:00'`);
    }
  }

  async function writeOne(session: Session, statement: Sql, instants: Cell[]): Promise<StatementResult> {
    const result = await write(session, statement, instants);
    if (result.affected !== 1) throw wrongRowCount(result.affected);
    return result;
  }

  async function defaultOf(session: Session, column: Column): Promise<Cell> {
    const value = sql.raw(`(${column.default})`);
    if (isInstant(column, "")) return cellOf(session, value);
    const typed = column.type.kind === "binary" ? sql`cast(${value} as binary)` : value;
    return (await write(session, sql`select ${typed} as cell`, [])).rows[0]?.cell ?? null;
  }

  return {
    async insert(session, target, values) {
      const { table, keyColumns } = target;
      const instants = instantsIn(values);
      const cells = new Map([...values].map(([column, value]) => [column, encode(column, value)]));
      const statement = (): Sql => {
        const names = [...cells.keys()].map(({ name }) => sql.id(name));
        return sql`insert into ${sql.id(table.name)} (${sql.join(names)}) values (${sql.join([...cells.values()])})`;
      };
      if (server.isMariadb) {
        const key = keyColumns.map((column, at) => sql`${keyCell(column)} as ${sql.id(`k${at}`)}`);
        const { rows } = await writeOne(session, sql`${statement()} returning ${sql.join(key)}`, instants);
        return keyColumns.map((_column, at) => rows[0]?.[`k${at}`] ?? null);
      }

      // MySQL has no RETURNING. A key's default is worked out first, and an auto-increment asked for afterwards.
      const key: Cell[] = [];
      for (const column of keyColumns) {
        const isDefaulted = !values.has(column) && column.default !== null;
        const cell = isDefaulted ? await defaultOf(session, column) : encodeCell(column, values.get(column) ?? null);
        if (isDefaulted) cells.set(column, keyValue(column, cell));
        key.push(cell);
      }
      const wasTaken = !key.includes(null) && (await exists(session, target, key));
      await writeOne(session, statement(), instants);
      const numbered = keyColumns.findIndex(({ generated }, at) => generated === "by_default" && key[at] === null);
      if (numbered >= 0) key[numbered] = await cellOf(session, sql`last_insert_id()`);
      if (wasTaken || key.includes(null) || (numbered < 0 && !(await exists(session, target, key)))) throw unknownKey();
      return key;
    },

    async update(session, target, key, values) {
      const assignments = [...values].map(([column, value]) => sql`${sql.id(column.name)} = ${encode(column, value)}`);
      await writeOne(
        session,
        sql`update ${sql.id(target.table.name)} set ${sql.join(assignments)} where ${hasKey(target, key)}`,
        [...instantsIn(values), ...instantsInKey(target, key)],
      );
      return target.keyColumns.map((column, at) =>
        values.has(column) ? encodeCell(column, values.get(column) ?? null) : (key[at] ?? null),
      );
    },

    async delete(session, target, key) {
      const statement = sql`delete from ${sql.id(target.table.name)} where ${hasKey(target, key)}`;
      await writeOne(session, statement, instantsInKey(target, key));
    },
  };
}

function instantsIn(values: Values): Cell[] {
  return [...values].flatMap(([column, value]) => (isInstant(column, value) ? [encodeCell(column, value)] : []));
}

function instantsInKey({ keyColumns }: WriteTarget, key: Cell[]): Cell[] {
  return key.filter((cell, at) => keyColumns[at] && isInstant(keyColumns[at], String(cell)));
}

/** A key's cell, whatever the session's zone is. */
function keyValue(column: Column, cell: Cell): Sql {
  return isInstant(column, String(cell)) ? encode(column, String(cell)) : constant(column, cell);
}

function keyCell(column: Column): Sql {
  const reference = sql.id(column.name);
  if (!isInstant(column, "")) return selected(column, reference);
  return sql`timestamp '1970-01-01 00:00:00' + interval unix_timestamp(${reference}) second`;
}

function hasKey({ keyColumns }: WriteTarget, key: Cell[]): Sql {
  const matches = keyColumns.map((column, at) => {
    const cell = key[at] ?? null;
    return sql`${sql.id(column.name)} = ${isInstant(column, String(cell)) ? keyValue(column, cell) : literal(column, cell)}`;
  });
  return sql.join(matches, sql` and `);
}

async function exists(session: Session, target: WriteTarget, key: Cell[]): Promise<boolean> {
  const { rows } = await session.execute(sql`select 1 from ${sql.id(target.table.name)} where ${hasKey(target, key)}`);
  return rows.length > 0;
}

async function cellOf(session: Session, expression: Sql): Promise<Cell> {
  return (await session.execute(sql`select ${expression} as cell`)).rows[0]?.cell ?? null;
}

function unknownKey(): DatabaseFault {
  return new DatabaseFault("rejected", "UNKNOWN_KEY", "A trigger set the new row's key, so the row can't be found.");
}
