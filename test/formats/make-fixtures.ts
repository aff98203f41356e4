// Writes the fixtures that are missing. One that exists is a record of its format, and is left as it is.
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, relative } from "node:path";
import { createTestDatabase, ENGINES } from "../support/databases.ts";
import startServers from "../support/global-setup.ts";
import { dumpFormat } from "./dump-format.ts";
import { fillSample } from "./fill-sample.ts";
import { fixturePath, formatsOf, openSample, SAMPLE_DDL } from "./sample-project.ts";

const stopServers = await startServers();
try {
  for (const engine of ENGINES) {
    const missing = formatsOf(engine).filter((format) => !existsSync(fixturePath(engine, format)));
    if (missing.length === 0) continue;
    const database = await createTestDatabase(engine, SAMPLE_DDL);
    try {
      const sample = await openSample(database.url);
      const facts = await fillSample(sample).finally(() => sample.services.close());
      for (const format of missing) {
        const path = fixturePath(engine, format);
        mkdirSync(dirname(path), { recursive: true });
        writeFileSync(path, `-- ${JSON.stringify(facts)}\n${await dumpFormat(database, format)}`);
        console.log(relative(process.cwd(), path));
      }
    } finally {
      await database.drop();
    }
  }
} finally {
  await stopServers();
}
