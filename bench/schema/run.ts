// What following the schema costs on a database of 1,000 tables.
import { openDatabase } from "../../lib/db/open-database.ts";
import { schemaFingerprint } from "../../lib/db/schema-fingerprint.ts";
import { createTestDatabase, ENGINES } from "../../test/support/databases.ts";
import startServers from "../../test/support/global-setup.ts";

const TABLES = 1000;
const COLUMNS = Array.from({ length: 11 }, (_, at) => `c${at} integer`).join(", ");

async function medianMs(rounds: number, work: () => Promise<unknown>): Promise<string> {
  const times: number[] = [];
  for (let round = 0; round < rounds; round += 1) {
    const started = performance.now();
    await work();
    times.push(performance.now() - started);
  }
  return `${times.sort((left, right) => left - right)[rounds >> 1]?.toFixed(1)} ms`;
}

const stopServers = await startServers();
try {
  for (const engine of ENGINES) {
    const tables = Array.from(
      { length: TABLES },
      (_, at) => `create table t${at} (id integer primary key, ${COLUMNS});`,
    );
    const plain = await createTestDatabase(engine, "");
    for (let at = 0; at < TABLES; at += 100) await plain.run(tables.slice(at, at + 100).join("\n"));
    const database = await openDatabase(plain.url);
    const look = await medianMs(11, () => schemaFingerprint(database));
    console.log(`${engine}: a look takes ${look}, the catalogue ${await medianMs(3, () => database.readCatalogue())}`);
    await database.close();
    await plain.drop();
  }
} finally {
  await stopServers();
}
