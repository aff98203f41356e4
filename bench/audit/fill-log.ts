import type { CellRow } from "../../lib/db/database.ts";
import type { Services } from "../../lib/operations/context.ts";
import type { Loader } from "./loaders.ts";
import { pastEntries } from "./past.ts";
import { makeSpecimens } from "./specimens.ts";

const BATCH = 1000;
const ROWS_BETWEEN_TURNS = 25;
const PROGRESS_EVERY = 250_000;

/** Adds that many records, each signed and sealed by Louver's own code. */
export async function fillLog(services: Services, loader: Loader, size: number): Promise<void> {
  const specimens = await makeSpecimens(services);
  const indexes = await loader.dropIndexes();
  const store = async (rows: CellRow[]): Promise<void> => {
    if (rows.length > 0) await loader.insert(rows);
    await services.audit.seal();
  };
  let storing = Promise.resolve();
  let batch: CellRow[] = [];
  let made = 0;
  for (const entry of pastEntries(specimens, size)) {
    batch.push(services.audit.signedRow(entry));
    made += 1;
    // The database stores one batch while the next is signed, as long as its connection gets a turn.
    if (made % ROWS_BETWEEN_TURNS === 0) await new Promise(setImmediate);
    if (made % PROGRESS_EVERY === 0) console.error(`  ${made.toLocaleString("en-US")} records`);
    if (batch.length < BATCH) continue;
    await storing;
    storing = store(batch);
    batch = [];
  }
  await storing;
  await store(batch);
  console.error(`  building ${indexes.length} indexes…`);
  for (const definition of indexes) await loader.run(definition);
  await loader.settle();
}
