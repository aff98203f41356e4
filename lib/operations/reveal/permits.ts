// An approved request leaves a permit: its requester, in the role that asked, may see that one value once.
import { createHmac } from "node:crypto";
import { sql } from "kysely";
import { deleteFound } from "../../db/state/delete-found.ts";
import type { Run } from "../record-operation.ts";
import { MINUTE_MS } from "./reveal-limit.ts";

/** One value of the run's model. `key` is the record's plain key. */
export interface ValueAddress {
  key: string;
  field: string;
}

/** `run` is the requester's. */
export async function grantPermit(run: Run, address: ValueAddress, approvalId: string): Promise<void> {
  const { context, grant, session } = run;
  const { builder, dialect } = context.services.database;
  const table = dialect.stateTable("reveal_permits");
  const now = Date.now();
  const expires_at = new Date(now + grant.access.role.reveals.approval_window_minutes * MINUTE_MS).toISOString();
  const isExpired = sql<boolean>`expires_at <= ${new Date(now).toISOString()}`;
  await deleteFound(context.services.database, session, { table, key: "approval_id" }, isExpired);
  await session.execute(
    builder.insertInto(table).values({ approval_id: approvalId, subject: subjectOf(run, address), expires_at }),
  );
}

/** Uses a permit up, and gives the id of the approval that made it. Undefined when the caller holds none. */
export async function spendPermit(run: Run, address: ValueAddress): Promise<string | undefined> {
  const { context, session } = run;
  const { builder, dialect } = context.services.database;
  const table = dialect.stateTable("reveal_permits");
  const { rows } = await session.execute(
    builder
      .selectFrom(table)
      .select("approval_id")
      .where("subject", "=", subjectOf(run, address))
      .where("expires_at", ">", new Date().toISOString())
      .orderBy("expires_at")
      .limit(1),
  );
  const [permit] = rows;
  if (!permit) return undefined;
  const id = String(permit.approval_id);
  const { affected } = await session.execute(builder.deleteFrom(table).where("approval_id", "=", id));
  return affected === 1 ? id : undefined;
}

/** A keyed digest, since a record's key may itself be protected. */
function subjectOf({ context, grant }: Run, { key, field }: ValueAddress): string {
  const { services, principal, role } = context;
  return createHmac("sha256", services.keyring.derive("reveal-permit"))
    .update(JSON.stringify([principal.email, role, grant.model.name, key, field]))
    .digest("hex");
}
