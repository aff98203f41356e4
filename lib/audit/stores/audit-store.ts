import type { AuditPosition } from "../audit-row.ts";
import type { AuditEntry } from "../entry.ts";
import type { Tally, TallyPlan } from "../metrics/tally.ts";
import type { AuditFilter } from "../select-entries.ts";

/** An audit record as a store holds it. Write and read it with `stringifyJson` and `parseJson`, which keep numbers exact. */
export interface StoreRecord extends Omit<AuditEntry, "vault">, AuditPosition {
  /** Its protected values, encrypted under the secret of the instance that wrote it. */
  vault: string | null;
}

export interface StoreCall {
  /** Aborted when Louver stops waiting. */
  signal: AbortSignal;
  /** How long Louver will wait. */
  timeoutMs: number;
  /** Says that something could not be read, so that the answer is marked as partial. */
  reportDamage(): void;
}

/** A further home for audit records. Without `write` it is only browsed, and without `query` only fed. */
export interface AuditStore {
  /** Its place in the feed is kept under this name. */
  name: string;
  /** Called once, when the project opens. Connect later, on first use: a store that is down must not stop a start. */
  prepare?(project: { directory: string }): void;
  /** Resolves once all of the records are safe. A record may come again, with the same `id`. */
  write?(records: StoreRecord[], call: StoreCall): Promise<void>;
  /** The newest `limit` matches, by `timestamp` and then by `seq` as a number. */
  query?(filter: AuditFilter, limit: number, call: StoreCall): Promise<StoreRecord[]>;
  /** Counts the matches. Without this, they are counted through `query`. */
  metrics?(filter: AuditFilter, plan: TallyPlan, call: StoreCall): Promise<Tally>;
  /** Which of these ids it holds, so that what `metrics` has counted is not counted again in another store's copy. */
  holds?(ids: string[], call: StoreCall): Promise<string[]>;
  /** Called by a server when it starts and every hour, for work such as retention. */
  tidy?(call: StoreCall): Promise<void>;
  close?(): Promise<void>;
}
