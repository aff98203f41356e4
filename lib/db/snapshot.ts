import type { CellRow, Session, Statement, StatementOptions } from "./database.ts";
import { DatabaseFault } from "./fault.ts";

/** Each holds a connection for as long as its reader takes, and other requests need the rest. */
export const MOST_SNAPSHOTS = 4;
export const SNAPSHOTS_BUSY = "SNAPSHOTS_BUSY";

/** The rows of one SELECT, taken a few at a time. It ends with its snapshot. */
export interface Cursor {
  /** Gives fewer than `count` only when no more are left. */
  fetch(count: number, options?: StatementOptions): Promise<CellRow[]>;
}

/**
 * The database as it stood at one moment, for reading only. It holds up no writer, and a failed statement ends it.
 * Statements may run, and other cursors be read, while a cursor is open: an engine that can't do that spools the rows.
 */
export interface Snapshot extends Session {
  openCursor(select: Statement, options?: StatementOptions): Promise<Cursor>;
  /** Must be called. It never fails, and may be called again. */
  close(): Promise<void>;
}

/** Refuses a snapshot past `MOST_SNAPSHOTS` at once, rather than let it wait for a download to end. */
export function limitSnapshots(open: () => Promise<Snapshot>): () => Promise<Snapshot> {
  const places = new Set<symbol>();
  return async () => {
    if (places.size >= MOST_SNAPSHOTS) throw new DatabaseFault("unavailable", SNAPSHOTS_BUSY, "No snapshot is free.");
    const place = Symbol();
    places.add(place);
    try {
      const snapshot = await open();
      return { ...snapshot, close: () => snapshot.close().finally(() => places.delete(place)) };
    } catch (error) {
      places.delete(place);
      throw error;
    }
  };
}
