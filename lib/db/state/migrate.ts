import { sql } from "kysely";
import { SetupError } from "../../wire/errors.ts";
import { compile } from "../compile.ts";
import type { Database, Session, Statement } from "../database.ts";
import { DatabaseFault } from "../fault.ts";
import { LONGEST_TIMEOUT_MS } from "../limits.ts";
import type { Migration } from "./migration.ts";

/** The highest migration of this release. A caller may need only some of them, so its own list can't tell. */
export const NEWEST_FORMAT = 17;

const LEDGER = "migrations";

/**
 * Applies the migrations that the database lacks: all or none, where the engine can undo them. With none to apply, it
 * needs no right to create anything. Gives a warning for each that Louver does without.
 */
export async function migrate(database: Database, migrations: Migration[]): Promise<string[]> {
  const namespace = database.dialect.stateNamespace;
  try {
    const isCurrent = (await findPending(database, database, migrations)).length === 0;
    await namespace.prepare(database);
    if (isCurrent) return [];
    return await database.transaction(async (session) => {
      await namespace.claim(session);
      try {
        return await applyPending(database, session, migrations);
      } finally {
        // This fails only with the connection, which takes the claim with it.
        await namespace.release?.(session).catch(() => undefined);
      }
    });
  } catch (error) {
    throw error instanceof DatabaseFault ? explain(error, namespace.privilegeAdvice) : error;
  }
}

async function applyPending(database: Database, session: Session, migrations: Migration[]): Promise<string[]> {
  await createLedger(database, session);
  const warnings: string[] = [];
  // Another process may have migrated while this one waited for its turn.
  for (const migration of await findPending(database, session, migrations)) {
    try {
      await apply(database, session, migration);
    } catch (error) {
      const warning = migration.ifForbidden?.[database.dialect.name];
      if (!warning || !(error instanceof DatabaseFault) || error.kind !== "privilege") throw error;
      warnings.push(warning);
    }
  }
  return warnings;
}

/** Set when a newer Louver has migrated these tables, so that this one must leave them alone. */
export async function newerFormatProblem(database: Database): Promise<string | undefined> {
  return problemOf(await appliedVersions(database, database), NEWEST_FORMAT);
}

function problemOf(applied: number[], known: number): string | undefined {
  const found = Math.max(0, ...applied);
  return found > known
    ? `Louver's tables in this database are in format ${found}, and this version reads up to format ${known}. Upgrade Louver.`
    : undefined;
}

async function appliedVersions({ dialect, builder }: Database, session: Session): Promise<number[]> {
  const ledger = builder.selectFrom(dialect.stateTable(LEDGER)).select("version");
  const rows = (await dialect.stateNamespace.hasTable(session, LEDGER)) ? (await session.execute(ledger)).rows : [];
  return rows.map((row) => Number(row.version));
}

async function findPending(database: Database, session: Session, migrations: Migration[]): Promise<Migration[]> {
  const applied = await appliedVersions(database, session);
  const problem = problemOf(applied, Math.max(NEWEST_FORMAT, ...migrations.map(({ version }) => version)));
  if (problem) throw new SetupError(problem);
  return migrations.filter(({ version }) => !applied.includes(version)).sort((a, b) => a.version - b.version);
}

async function createLedger(database: Database, session: Session): Promise<void> {
  const { dialect } = database;
  if (await dialect.stateNamespace.hasTable(session, LEDGER)) return;
  await run(database, session, 0, [
    sql`create table ${sql.table(dialect.stateTable(LEDGER))} (version integer primary key, name text not null, applied_at text not null)`,
  ]);
}

async function run(
  { dialect, builder }: Database,
  session: Session,
  version: number,
  statements: Statement[],
): Promise<void> {
  const namespace = dialect.stateNamespace;
  if (namespace.apply)
    return namespace.apply(
      session,
      version,
      statements.map((statement) => compile(builder, statement)),
    );
  for (const statement of statements) await session.execute(statement, { timeoutMs: LONGEST_TIMEOUT_MS });
}

async function apply(database: Database, session: Session, migration: Migration): Promise<void> {
  await run(database, session, migration.version, migration.statements(database));
  const entry = { version: migration.version, name: migration.name, applied_at: new Date().toISOString() };
  await session.execute(database.builder.insertInto(database.dialect.stateTable(LEDGER)).values(entry));
}

function explain(fault: DatabaseFault, privilegeAdvice: string): SetupError {
  const opening = "Louver can't set up its own tables (the audit log and the accounts) in this database.";
  if (fault.kind === "privilege") return new SetupError(`${opening} ${privilegeAdvice}`);
  if (fault.kind === "locked")
    return new SetupError(`${opening} Another program holds a lock: try again when it is done.`);
  // These statements touch none of the user's rows, so the engine's words are safe to show.
  return new SetupError(`${opening} The database said: ${fault.message} (${fault.code})`);
}
