// With Louver's own tables in a second database, no one transaction can hold both a write and its record. So the
// record is journalled first, the write commits, and the record is then settled.
import type { Database, Session } from "../../db/database.ts";
import { LazyTransaction } from "../../db/lazy-transaction.ts";
import { retryDeadlocks } from "../../db/retry-deadlocks.ts";
import type { Services } from "../context.ts";
import { outcomeUnknown, untilKnown, wasCutOff } from "../cut-off-commit.ts";
import { orUnavailable } from "../record-event.ts";
import { describeForLog } from "../safe-errors.ts";
import { inHand } from "./recover.ts";
import { type Ending, moveRecords, settle } from "./settle.ts";

/** `state`, with the user's database as its `data`. The services are asked for late, since they are made from this. */
export function withSeparateData(state: Database, data: Database, services: () => Services): Database {
  return {
    ...state,
    data,
    transaction: (work) => transact(state, data, services(), work),
    async close() {
      await data.close();
      await state.close();
    },
  };
}

async function transact<Result>(
  state: Database,
  data: Database,
  services: Services,
  work: (session: Session) => Promise<Result>,
): Promise<Result> {
  const writeId = crypto.randomUUID();
  const rows = new LazyTransaction(data);
  let identity: string | null = null;
  let isJournalled = false;
  inHand.set(writeId, "running");
  try {
    // The state's transaction always begins first, so that no two can each hold one database and wait for the other.
    const result = await state
      .transaction(async (own) => {
        const session: Session = {
          execute: (statement, options) => own.execute(statement, options),
          data: rows,
          writeId,
        };
        const outcome = await work(session);
        if (rows.hasWritten) identity = (await data.dialect.commitWitness?.identify(rows)) ?? null;
        await orUnavailable(services, { session }, async () => {
          if (rows.hasWritten) await journal(services, own, writeId, identity);
          else if (services.audit.journal.wasUsedIn(session)) await moveRecords(services, own, writeId, "committed");
        });
        isJournalled = rows.hasWritten;
        return outcome;
      })
      .catch(async (error: unknown) => {
        if (!isJournalled) throw error;
        // The journal's own commit was cut off. If it went through, recovery would take the write for one in doubt.
        await rows.rollBack();
        await settleOrRemember({ ...services, database: state }, writeId, "refused");
        throw error;
      });
    if (rows.hasWritten) await commitAndSettle({ ...services, database: state }, data, { rows, writeId, identity });
    return result;
  } finally {
    await rows.rollBack();
    if (inHand.get(writeId) === "running") inHand.delete(writeId);
  }
}

async function journal({ audit }: Services, session: Session, writeId: string, identity: string | null): Promise<void> {
  const { value: page } = await audit.journal.read(session, writeId).next();
  if (!page?.[0]) throw new Error("A write has no audit record.");
  // A write must be refused while the log can't be written, though the journal can.
  await audit.tryInsert(session, page[0]);
  await audit.journal.markUnsettled(session, writeId, identity);
}

async function commitAndSettle(
  services: Services,
  data: Database,
  { rows, writeId, identity }: { rows: LazyTransaction; writeId: string; identity: string | null },
): Promise<void> {
  let ending: Ending = "committed";
  let failure: unknown;
  try {
    await rows.commit();
  } catch (error) {
    failure = error;
    ending = wasCutOff(error) ? await witnessedEnding(data, identity) : "refused";
  }
  await settleOrRemember(services, writeId, ending);
  if (ending !== "committed") throw ending === "unknown" ? outcomeUnknown() : failure;
}

async function witnessedEnding(data: Database, identity: string | null): Promise<Ending> {
  const { commitWitness } = data.dialect;
  if (!commitWitness || !identity) return "unknown";
  const witnessed = await untilKnown(async () => {
    const outcome = await commitWitness.outcomeOf(data, identity);
    return outcome === "running" ? undefined : outcome;
  });
  // The database may be able to tell later, so this is left to recovery.
  if (!witnessed) throw outcomeUnknown();
  return witnessed === "rolled_back" ? "refused" : witnessed;
}

async function settleOrRemember(services: Services, writeId: string, ending: Ending): Promise<void> {
  await retryDeadlocks(() => settle(services, writeId, ending)).catch((error: unknown) => {
    inHand.set(writeId, ending);
    services.logger.warn(
      describeForLog(error),
      "A write's audit record waits in the journal, and will be settled later",
    );
  });
}
