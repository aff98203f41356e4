// Where a write's audit records wait while it commits in another database.
import { hostname } from "node:os";
import { type CellRow, type Database, dataOf, type Session } from "../../db/database.ts";

export interface UnsettledWrite {
  id: string;
  journalledAt: string;
  host: string;
  pid: number;
  /** For the engine's `commitWitness`. */
  commitIdentity: string | null;
}

const PAGES_A_READ = 4;

export class Journal {
  private readonly builder: Database["builder"];
  private readonly pages: string;
  private readonly writes: string;
  private readonly lastPage = new WeakMap<Session, number>();

  constructor({ builder, dialect }: Database) {
    this.builder = builder;
    this.pages = dialect.stateTable("journal");
    this.writes = dialect.stateTable("unsettled_writes");
  }

  /** `rows` are signed rows of the audit table. */
  async add(session: Session, writeId: string, rows: CellRow[]): Promise<void> {
    const transaction = dataOf(session);
    const page = (this.lastPage.get(transaction) ?? 0) + 1;
    this.lastPage.set(transaction, page);
    const records = JSON.stringify(rows, (_name, cell) => (typeof cell === "bigint" ? Number(cell) : cell));
    await session.execute(this.builder.insertInto(this.pages).values({ write_id: writeId, page, records }));
  }

  wasUsedIn(session: Session): boolean {
    return this.lastPage.has(dataOf(session));
  }

  /** A page at a time, in the order in which they were added. */
  async *read(session: Session, writeId: string): AsyncGenerator<CellRow[]> {
    const pages = this.builder.selectFrom(this.pages).select(["page", "records"]).where("write_id", "=", writeId);
    for (let after = 0; ; ) {
      const { rows } = await session.execute(pages.where("page", ">", after).orderBy("page").limit(PAGES_A_READ));
      for (const { records } of rows) yield JSON.parse(String(records));
      if (rows.length < PAGES_A_READ) return;
      after = Number(rows.at(-1)?.page);
    }
  }

  async discard(session: Session, writeId: string): Promise<void> {
    await session.execute(this.builder.deleteFrom(this.pages).where("write_id", "=", writeId));
  }

  async markUnsettled(session: Session, id: string, commitIdentity: string | null): Promise<void> {
    const row = {
      id,
      journalled_at: new Date().toISOString(),
      host: hostname(),
      pid: process.pid,
      commit_identity: commitIdentity,
    };
    await session.execute(this.builder.insertInto(this.writes).values(row));
  }

  /** Of several transactions in any processes, one alone gets true. */
  async claim(session: Session, id: string): Promise<boolean> {
    return (await session.execute(this.builder.deleteFrom(this.writes).where("id", "=", id))).affected === 1;
  }

  async unsettled(session: Session): Promise<UnsettledWrite[]> {
    const { rows } = await session.execute(this.builder.selectFrom(this.writes).selectAll().orderBy("journalled_at"));
    return rows.map((row) => ({
      id: String(row.id),
      journalledAt: String(row.journalled_at),
      host: String(row.host),
      pid: Number(row.pid),
      commitIdentity: row.commit_identity === null ? null : String(row.commit_identity),
    }));
  }
}
