import type { Database } from "../../db/database.ts";
import type { Keyring } from "../../policy/keyring.ts";
import { PruneTable } from "./prune-table.ts";
import { RecordTable } from "./record-table.ts";
import { SealTable } from "./seal.ts";
import { Sealer } from "./sealer.ts";
import { Signer } from "./signer.ts";

/** The parts that make the log tamper-evident. */
export interface Ledger {
  signer: Signer;
  sealer: Sealer;
  records: RecordTable;
  seals: SealTable;
  prunes: PruneTable;
  /** SQLite gives a rolled-back record's number to the next, so there a skipped number is a removed record. */
  neverSkips: boolean;
}

export function openLedger(database: Database, keyring: Keyring): Ledger {
  const signer = new Signer(keyring);
  const records = new RecordTable(database);
  const seals = new SealTable(database, signer);
  return {
    signer,
    records,
    seals,
    sealer: new Sealer(seals, records),
    prunes: new PruneTable(database, signer),
    neverSkips: database.dialect.name === "sqlite",
  };
}
