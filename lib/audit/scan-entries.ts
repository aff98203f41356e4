import { sql } from "kysely";
import type { Database, StatementOptions } from "../db/database.ts";
import { DatabaseFault } from "../db/fault.ts";
import type { AuditLog } from "./audit-log.ts";
import type { StoredEntry } from "./audit-row.ts";
import { RECORD_SIZE } from "./record-size.ts";
import { type AuditFilter, conditionsOf, tableFor } from "./select-entries.ts";

const BATCH_ROWS = 250;
const BATCH_BYTES = 512 * 1024;
const SIZED_AT_ONCE = 2000;
const COUNT_TIMEOUT_MS = 3000;

export interface Scan {
  /** Null when counting took too long. */
  total: number | null;
  /** Newest first. No statement stays open between two batches. */
  batches: AsyncIterable<StoredEntry[]>;
}

interface Log {
  database: Database;
  audit: AuditLog;
}

/** Every record that matches now, once each, in batches of bounded size. An undefined filter matches nothing. */
export async function scanEntries(log: Log, filter: AuditFilter | undefined, options: StatementOptions): Promise<Scan> {
  const [newest] = filter ? await log.audit.query(filter, 1, options) : [];
  if (!newest) return { total: 0, batches: batchesOf(log, undefined, options) };
  const fixed = { ...filter, olderThan: { timestamp: newest.timestamp, seq: String(BigInt(newest.seq) + 1n) } };
  return { total: await countEntries(log.database, fixed, options), batches: batchesOf(log, fixed, options) };
}

async function* batchesOf(
  { database, audit }: Log,
  filter: AuditFilter | undefined,
  options: StatementOptions,
): AsyncGenerator<StoredEntry[]> {
  let rest = filter;
  while (rest) {
    const sizes = await nextSizes(database, rest, options);
    if (sizes.length === 0) return;
    for (const length of batchLengths(sizes)) {
      const entries: StoredEntry[] = await audit.query(rest, length, options);
      const last = entries.at(-1);
      if (!last) return;
      rest = { ...rest, olderThan: { timestamp: last.timestamp, seq: last.seq } };
      yield entries;
    }
  }
}

/** Sizes come first, since a few hundred records with large snapshots would fill memory. */
async function nextSizes(database: Database, filter: AuditFilter, options: StatementOptions): Promise<number[]> {
  const { dialect } = database;
  const select = sql`select ${RECORD_SIZE} as size from ${tableFor(dialect, filter)}
    where ${conditionsOf(dialect, filter)} order by "timestamp" desc, seq desc limit ${sql.lit(SIZED_AT_ONCE)}`;
  return (await database.execute(select, options)).rows.map(({ size }) => Number(size));
}

/** A record larger than a batch has one to itself. */
function* batchLengths(sizes: number[]): Generator<number> {
  let rows = 0;
  let bytes = 0;
  for (const size of sizes) {
    if (rows === BATCH_ROWS || (rows > 0 && bytes + size > BATCH_BYTES)) {
      yield rows;
      rows = 0;
      bytes = 0;
    }
    rows += 1;
    bytes += size;
  }
  yield rows;
}

async function countEntries(
  database: Database,
  filter: AuditFilter,
  options: StatementOptions,
): Promise<number | null> {
  const { dialect } = database;
  const count = sql`select count(*) as total from ${tableFor(dialect, filter)}
    where ${conditionsOf(dialect, filter)}`;
  const timeoutMs = Math.min(options.timeoutMs ?? COUNT_TIMEOUT_MS, COUNT_TIMEOUT_MS);
  try {
    return Number((await database.execute(count, { timeoutMs })).rows[0]?.total);
  } catch (error) {
    if (error instanceof DatabaseFault && error.kind === "timeout") return null;
    throw error;
  }
}
