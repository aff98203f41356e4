import type { CellRow } from "../../db/database.ts";
import type { Ledger } from "./ledger.ts";
import type { SealBody } from "./seal.ts";

/** The rows of a seal's members, less any that have since been pruned. */
export async function sealedRows({ records }: Ledger, { after, through, members }: SealBody): Promise<CellRow[]> {
  const rows: CellRow[] = [];
  for (const [seq] of members.filter(([place]) => place <= after)) {
    const row = await records.rowAt(seq);
    if (row) rows.push(row);
  }
  const places = new Set(members.map(([seq]) => seq));
  for (let seq = after; seq < through; ) {
    const batch = await records.rowsAfter(seq, through);
    rows.push(...batch.filter((row) => places.has(Number(row.seq))));
    seq = Number(batch.at(-1)?.seq ?? through);
  }
  return rows;
}
