import type { Session } from "../../db/database.ts";
import type { ErrorBody } from "../../wire/errors.ts";
import type { Services } from "../context.ts";
import { storeOutcome } from "./store.ts";
import { approvalFromRow } from "./stored-approval.ts";

/** For a request that was closed as approved just before its write failed to commit in another database. */
export async function failApproved(
  services: Services,
  session: Session,
  id: string,
  summary: ErrorBody,
): Promise<void> {
  const { builder, dialect } = services.database;
  const table = dialect.stateTable("approvals");
  const [row] = (await session.execute(builder.selectFrom(table).selectAll().where("id", "=", id))).rows;
  const approval = row && approvalFromRow(services.keyring, row);
  if (!approval?.outcome) return;
  await session.execute(builder.updateTable(table).set({ status: "failed" }).where("id", "=", id));
  await storeOutcome(services, session, approval, {
    decision: approval.outcome.decision,
    failure: { summary, detail: null },
  });
}
