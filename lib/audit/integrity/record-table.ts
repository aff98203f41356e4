import { sql } from "kysely";
import type { CellRow, Database } from "../../db/database.ts";
import type { Sql } from "../../db/dialect.ts";
import { or } from "../../db/statements/condition.ts";
import { RECORD_SIZE } from "../record-size.ts";
import { INSTANT } from "../select-entries.ts";
import type { Gap, Member } from "./seal.ts";

const BATCH_ROWS = 500;
const BATCH_BYTES = 1024 * 1024;
const WHOLE_TABLE_TIMEOUT = { timeoutMs: 30 * 60_000 };

/** The audit table by `seq`, as sealing, verifying and pruning need it. A row's `timestamp` is ISO text. */
export class RecordTable {
  private readonly database: Database;
  private readonly table: Sql;
  private readonly instant: Sql;

  constructor(database: Database) {
    this.database = database;
    this.table = sql.table(database.dialect.stateTable("audit"));
    this.instant = sql`${INSTANT[database.dialect.name]} as instant`;
  }

  membersAfter(seq: number, most: number): Promise<Member[]> {
    return this.members(sql`seq > ${BigInt(seq)}`, most);
  }

  async membersIn(gaps: Gap[], most: number): Promise<Member[]> {
    const ranges = gaps.map(([first, last]) => sql`seq between ${BigInt(first)} and ${BigInt(last)}`);
    return ranges.length === 0 ? [] : this.members(or(ranges), most);
  }

  /** The next rows in order, from the very first when `seq` is null: as many as fit a megabyte, and at least one. */
  async rowsAfter(seq: number | null, through?: number): Promise<CellRow[]> {
    const from = seq === null ? sql`1 = 1` : sql`seq > ${BigInt(seq)}`;
    const range = through === undefined ? from : sql`${from} and seq <= ${BigInt(through)}`;
    const sizes = await this.select(sql`seq, ${RECORD_SIZE} as size`, range, BATCH_ROWS);
    let bytes = 0;
    const tooMany = sizes.findIndex((row) => {
      bytes += Number(row.size);
      return bytes > BATCH_BYTES;
    });
    return sizes.length === 0 ? [] : this.rows(range, tooMany === -1 ? sizes.length : Math.max(tooMany, 1));
  }

  async rowAt(seq: number): Promise<CellRow | undefined> {
    return (await this.rows(sql`seq = ${BigInt(seq)}`, 1))[0];
  }

  async placeOf(id: string): Promise<number | undefined> {
    return (await this.members(sql`id = ${id}`, 1))[0]?.[0];
  }

  /** Records whose id an earlier one has too. Only someone who has dropped the table's unique index can make them. */
  async copies(most: number): Promise<{ seq: number; id: string }[]> {
    const { rows } = await this.database.execute(
      sql`select id, max(seq) as seq from ${this.table} group by id having count(*) > 1 limit ${sql.lit(most)}`,
      WHOLE_TABLE_TIMEOUT,
    );
    return rows.map(({ seq, id }) => ({ seq: Number(seq), id: String(id) }));
  }

  async countBefore(cutoff: string): Promise<number> {
    const statement = sql`select count(*) as total from ${this.table} where "timestamp" < ${cutoff}`;
    return Number((await this.database.execute(statement, WHOLE_TABLE_TIMEOUT)).rows[0]?.total);
  }

  /** Removes one batch, so that other writers wait only briefly. Gives its size. */
  async removeSomeBefore(cutoff: string): Promise<number> {
    const oldest = sql`from ${this.table} where "timestamp" < ${cutoff} order by "timestamp" limit ${sql.lit(BATCH_ROWS)}`;
    // MySQL alone takes a limit on a DELETE, and alone refuses one in its subquery.
    const statement =
      this.database.dialect.name === "mysql"
        ? sql`delete ${oldest}`
        : sql`delete from ${this.table} where seq in (select seq ${oldest})`;
    return (await this.database.execute(statement)).affected;
  }

  private async members(where: Sql, most: number): Promise<Member[]> {
    const rows = await this.select(sql`seq, id, ${this.instant}`, where, most);
    return rows.map(({ seq, id, instant }) => [Number(seq), String(id), Date.parse(String(instant))]);
  }

  private async rows(where: Sql, most: number): Promise<CellRow[]> {
    const rows = await this.select(sql`*, ${this.instant}`, where, most);
    for (const row of rows) row.timestamp = row.instant ?? null;
    return rows;
  }

  private async select(items: Sql, where: Sql, most: number): Promise<CellRow[]> {
    const statement = sql`select ${items} from ${this.table} where ${where} order by seq limit ${sql.lit(most)}`;
    return (await this.database.execute(statement)).rows;
  }
}
