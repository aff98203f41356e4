import type { Engine, TestDatabase } from "./databases.ts";

const TABLES = ["audit", "audit_seals", "audit_prunes"];

/** Takes the guards off the audit tables, as someone who owns the database can. */
export async function dropAuditGuards(database: TestDatabase, engine: Engine): Promise<void> {
  const drops = TABLES.flatMap((table) =>
    ["no_update", "no_delete"].map((guard) =>
      engine === "postgres" ? `drop trigger ${guard} on louver.${table};` : `drop trigger louver_${table}_${guard};`,
    ),
  );
  await database.run(drops.join("\n"));
}
