import type { Database } from "../../db/database.ts";
import { DatabaseFault } from "../../db/fault.ts";
import type { Migration } from "../../db/state/migration.ts";

const TABLE = "audit_feeds";

export const feedsMigration: Migration = {
  version: 8,
  name: "audit feeds",
  statements: ({ dialect, builder: { schema } }) => [
    schema
      .createTable(dialect.stateTable(TABLE))
      .addColumn("store", "varchar(64)", (column) => column.notNull().primaryKey())
      .addColumn("through_seal", "bigint", (column) => column.notNull())
      .addColumn("holder", "varchar(64)", (column) => column.notNull())
      .addColumn("held_until", "varchar(32)", (column) => column.notNull()),
  ],
};

/** How far one store has been fed, and which process may feed it just now. */
export class FeedCursor {
  private readonly database: Database;
  private readonly store: string;
  private readonly table: string;
  private readonly holder = crypto.randomUUID();

  constructor(database: Database, store: string) {
    this.database = database;
    this.store = store;
    this.table = database.dialect.stateTable(TABLE);
  }

  /** The last seal whose records the store has taken. */
  async read(): Promise<number> {
    return (await this.find()) ?? 0;
  }

  /** Takes or renews the turn to feed. False while another process has it. */
  async claim(forMs: number): Promise<boolean> {
    const now = Date.now();
    const turn = { holder: this.holder, held_until: new Date(now + forMs).toISOString() };
    const { builder } = this.database;
    const take = builder
      .updateTable(this.table)
      .set(turn)
      .where("store", "=", this.store)
      .where((row) => row("holder", "=", this.holder).or("held_until", "<", new Date(now).toISOString()));
    if ((await this.database.execute(take)).affected > 0) return true;
    if ((await this.find()) !== undefined) return false;
    try {
      await this.database.execute(
        builder.insertInto(this.table).values({ store: this.store, through_seal: 0n, ...turn }),
      );
      return true;
    } catch (error) {
      if (error instanceof DatabaseFault && error.kind === "unique") return false;
      throw error;
    }
  }

  /** It never moves back, whatever a process that outstayed its turn reports. */
  async advance(seal: number): Promise<void> {
    const update = this.database.builder.updateTable(this.table).set({ through_seal: BigInt(seal) });
    await this.database.execute(update.where("store", "=", this.store).where("through_seal", "<", BigInt(seal)));
  }

  async release(): Promise<void> {
    const update = this.database.builder.updateTable(this.table).set({ held_until: new Date(0).toISOString() });
    await this.database.execute(update.where("store", "=", this.store).where("holder", "=", this.holder));
  }

  private async find(): Promise<number | undefined> {
    const query = this.database.builder.selectFrom(this.table).select("through_seal").where("store", "=", this.store);
    const [row] = (await this.database.execute(query)).rows;
    return row && Number(row.through_seal);
  }
}
