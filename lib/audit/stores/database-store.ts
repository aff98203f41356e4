import { z } from "zod";
import type { CellRow, Database, StatementOptions } from "../../db/database.ts";
import { openDatabase } from "../../db/open-database.ts";
import { Keyring } from "../../policy/keyring.ts";
import type { AuditLog } from "../audit-log.ts";
import { fromRow } from "../audit-row.ts";
import { tallyInDatabase } from "../metrics/select-metrics.ts";
import { selectEntries } from "../select-entries.ts";
import type { AuditStore, StoreRecord } from "./audit-store.ts";
import { checkOptions, OWN_STORE, storeName } from "./store-options.ts";
import { fromStoreRecord } from "./store-vault.ts";

export interface DatabaseStoreOptions {
  name: string;
  /** In any form that `LOUVER_DATABASE_URL` takes. A relative path starts at the project's folder. */
  url: string;
}

const IDS_AT_ONCE = 1000;
// `fromRow` asks for one, and is given no vault to open with it.
const NO_KEYS = new Keyring("");

const databaseOptions = z.strictObject({ name: storeName, url: z.string().min(1) });

/** Another instance's log, to browse. It connects on first use, and only ever selects. */
export function databaseStore(options: DatabaseStoreOptions): AuditStore {
  const { name, url } = checkOptions("databaseStore", databaseOptions, options);
  let baseDirectory: string | undefined;
  let opening: Promise<Database> | undefined;
  const connect = (): Promise<Database> => {
    opening ??= openDatabase(url, { baseDirectory }).catch((error) => {
      opening = undefined;
      throw error;
    });
    return opening;
  };
  return {
    ...auditTableStore(name, connect),
    prepare({ directory }) {
      baseDirectory = directory;
    },
    async close() {
      const database = await opening?.catch(() => undefined);
      opening = undefined;
      await database?.close();
    },
  };
}

/** This instance's own log. What is written to it is appended and signed like any record, unless it is there already. */
export function ownDatabaseStore(database: Database, audit: AuditLog, keyring: Keyring): AuditStore {
  return {
    ...auditTableStore(OWN_STORE, async () => database),
    async write(records) {
      const byId = new Map(records.map((record) => [record.id, record]));
      for (const id of await idsHeld(database, [...byId.keys()])) byId.delete(id);
      await Promise.all([...byId.values()].map((record) => audit.append(fromStoreRecord(keyring, record))));
    },
  };
}

/** Those of the ids that the database's log holds. */
export async function idsHeld(database: Database, ids: string[], options?: StatementOptions): Promise<string[]> {
  const select = database.builder.selectFrom(database.dialect.stateTable("audit")).select("id");
  const held: string[] = [];
  for (let at = 0; at < ids.length; at += IDS_AT_ONCE) {
    const { rows } = await database.execute(select.where("id", "in", ids.slice(at, at + IDS_AT_ONCE)), options);
    held.push(...rows.map(({ id }) => String(id)));
  }
  return held;
}

function auditTableStore(name: string, connect: () => Promise<Database>): AuditStore {
  return {
    name,
    async query(filter, limit, { timeoutMs }) {
      const database = await connect();
      const { rows } = await database.execute(selectEntries(database.dialect, filter, limit), { timeoutMs });
      return rows.map(recordOf);
    },
    metrics: async (filter, plan, { timeoutMs }) => tallyInDatabase(await connect(), filter, plan, { timeoutMs }),
    holds: async (ids, { timeoutMs }) => idsHeld(await connect(), ids, { timeoutMs }),
  };
}

function recordOf(row: CellRow): StoreRecord {
  const { vaultLost: _vaultLost, ...entry } = fromRow({ ...row, vault: null }, NO_KEYS);
  return { ...entry, vault: typeof row.vault === "string" ? row.vault : null };
}
