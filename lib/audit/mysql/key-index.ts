// MariaDB has no inverted index, and an account may lack the right to triggers, so Louver keeps this one itself.
import { createHash } from "node:crypto";
import type { CellRow, Database, Session } from "../../db/database.ts";
import { WRITE_ACTIONS } from "../record-filter.ts";

export const KEY_TABLE = "louver_audit_keys";
const AT_ONCE = 2000;

/** How a record holds a row. A successful write is listed as `own` and `written`, and a delete as `deleted` too. */
export type Holding = "own" | "related" | "written" | "deleted";

/** Long enough that no two rows share one, so a match needs no second look at the record. */
export function keyDigest(holding: Holding, model: string, key: string): Buffer {
  return createHash("sha256")
    .update(JSON.stringify([holding, model, key]))
    .digest()
    .subarray(0, 16);
}

/** Run in the transaction that inserted `records`. */
export async function indexKeys({ builder }: Database, session: Session, records: CellRow[]): Promise<void> {
  const digests = new Map(records.map((record) => [String(record.id), digestsOf(record)]));
  const ids = [...digests].flatMap(([id, held]) => (held.length > 0 ? [id] : []));
  if (ids.length === 0) return;
  // The numbers of one insert need not be consecutive.
  const { rows: stored } = await session.execute(
    builder.selectFrom("louver_audit").select(["id", "timestamp", "seq"]).where("id", "in", ids),
  );
  const entries = stored.flatMap(({ id, timestamp, seq }) =>
    (digests.get(String(id)) ?? []).map((digest) => ({ digest, record_time: timestamp, record_seq: seq })),
  );
  for (let at = 0; at < entries.length; at += AT_ONCE) {
    await session.execute(builder.insertInto(KEY_TABLE).values(entries.slice(at, at + AT_ONCE)));
  }
}

function digestsOf(record: CellRow): Buffer[] {
  const ofKeys = (holding: Holding, model: string, keys: string[]): Buffer[] =>
    [...new Set(keys)].map((key) => keyDigest(holding, model, key));
  const own: string[] = JSON.parse(String(record.record_keys));
  const related: Record<string, string[]> = JSON.parse(String(record.related_keys));
  return [
    ...ownHoldings(record).flatMap((holding) => ofKeys(holding, String(record.model), own)),
    ...Object.entries(related).flatMap(([model, keys]) => ofKeys("related", model, keys)),
  ];
}

function ownHoldings({ model, success, action }: CellRow): Holding[] {
  if (model === null) return [];
  if (Number(success) !== 1 || !WRITE_ACTIONS.includes(String(action))) return ["own"];
  return action === "delete" ? ["own", "written", "deleted"] : ["own", "written"];
}
