import type { Database } from "../../db/database.ts";
import { schemaFingerprint } from "../../db/schema-fingerprint.ts";
import type { Catalogue } from "../../policy/catalogue.ts";

const ATTEMPTS = 3;

export interface SchemaReading {
  catalogue: Catalogue;
  /** Taken before the catalogue, so that a change in between is found by the next look. */
  fingerprint: string;
}

/** A catalogue takes several statements. One that a migration ran through may show a state that never was. */
export async function readSchema(database: Database, known?: string): Promise<SchemaReading> {
  let fingerprint = known ?? (await schemaFingerprint(database));
  for (let attempt = 1; ; attempt += 1) {
    const catalogue = await database.readCatalogue();
    const after = await schemaFingerprint(database);
    if (after === fingerprint || attempt === ATTEMPTS) return { catalogue, fingerprint };
    fingerprint = after;
  }
}
