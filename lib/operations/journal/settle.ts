// Moves a write's records from the journal to the log, once it is known how the write ended or that nobody can know.
import { fromRow } from "../../audit/audit-row.ts";
import type { AuditEntry } from "../../audit/entry.ts";
import type { CellRow, Session } from "../../db/database.ts";
import type { ErrorBody } from "../../wire/errors.ts";
import { failApproved } from "../approvals/fail-approved.ts";
import { asFailure } from "../audited.ts";
import type { Services } from "../context.ts";
import { outcomeUnknown } from "../cut-off-commit.ts";
import { releaseKeys } from "../idempotency/key-store.ts";

/** A `refused` write is one whose own request saw it fail, and so records that itself. */
export type Ending = "committed" | "rolled_back" | "refused" | "unknown";

const ROLLED_BACK: ErrorBody = {
  code: "UNAVAILABLE",
  message: "The database did not commit this write, so it changed nothing.",
  details: { rolled_back: true },
};

/** Gives false, and does nothing, if it has been settled already. */
export function settle(services: Services, writeId: string, ending: Ending): Promise<boolean> {
  return services.database.transaction(async (session) => {
    const isClaimed = await services.audit.journal.claim(session, writeId);
    if (isClaimed) await moveRecords(services, session, writeId, ending);
    return isClaimed;
  });
}

export async function moveRecords(
  services: Services,
  session: Session,
  writeId: string,
  ending: Ending,
): Promise<void> {
  const { audit } = services;
  for await (const rows of audit.journal.read(session, writeId)) {
    await (ending === "committed" ? audit.insert(session, rows) : recordDoubt(services, session, rows, ending));
  }
  await audit.journal.discard(session, writeId);
}

async function recordDoubt(
  services: Services,
  session: Session,
  rows: CellRow[],
  ending: Exclude<Ending, "committed">,
): Promise<void> {
  const { audit, keyring } = services;
  const { code, message, details } = ending === "unknown" ? outcomeUnknown() : ROLLED_BACK;
  const error = { code, message, details };
  const isGenuine = (row: CellRow): boolean => audit.ledger.signer.faultIn(row) === undefined;
  // Signing a forged row anew would make it genuine. As it is, `audit verify` names it.
  const forged = rows.filter((row) => !isGenuine(row));
  const entries = rows.filter(isGenuine).map((row) => fromRow({ ...row, instant: row.timestamp ?? null }, keyring));
  for (const { action, success, inputs } of entries) {
    if (action === "approval_approve" && success)
      await failApproved(services, session, String(inputs.approval_id), error);
  }
  if (ending !== "unknown")
    await releaseKeys(
      services,
      session,
      entries.map(({ id }) => id),
    );
  if (ending === "refused") return;
  // Its snapshots stay, as what the write would have made.
  const inDoubt = (entry: AuditEntry): AuditEntry =>
    ending === "unknown" ? { ...entry, success: false, error } : asFailure(entry, error);
  await audit.insert(session, [
    ...forged,
    ...entries.map((entry) => audit.signedRow(entry.success ? inDoubt(entry) : entry)),
  ]);
}
