// An approved batch runs again as its requester, and its own transaction is the one that closes the request.
import type { Database } from "../../db/database.ts";
import type { JsonObject } from "../../views/json.ts";
import type { ApprovalReply } from "../../wire/approvals.ts";
import { LouverError } from "../../wire/errors.ts";
import { bulkDelete } from "../bulk-delete.ts";
import { bulkUpdate } from "../bulk-update.ts";
import type { RunContext, Services } from "../context.ts";
import { deleteRecord } from "../delete-record.ts";
import { applyApprovedImport } from "../import/import-writes.ts";
import { assertRowStands } from "./assert-row-stands.ts";
import { withConsent } from "./batch.ts";
import type { Closing } from "./decide.ts";
import { Obstacle } from "./failures.ts";
import { readRequest } from "./store.ts";
import type { StoredBatch } from "./stored-approval.ts";

type Rerun = (context: RunContext, input: JsonObject) => Promise<unknown>;
type FindTool = (context: RunContext, name: string) => Rerun | undefined;

/** The operations that call `runBatch`, by the name that they give it. */
const OPERATIONS = new Map<string, Rerun>([
  ["delete", deleteRecord],
  ["bulk_update", bulkUpdate],
  ["bulk_delete", bulkDelete],
  ["import", applyApprovedImport],
]);

const toolFinders = new WeakMap<Database, FindTool>();

/** Custom tools lie above operations, so they make themselves known here. `find` must check that the role may run one. */
export function letApprovalsRunTools({ database }: Services, find: FindTool): void {
  toolFinders.set(database, find);
}

export async function rerunBatch(requester: RunContext, closing: Closing, batch: StoredBatch): Promise<ApprovalReply> {
  const { services } = requester;
  const { approval, context } = closing;
  const rerun = OPERATIONS.get(batch.tool) ?? toolFinders.get(services.database)?.(requester, batch.tool);
  if (!rerun) throw new Obstacle("rights");
  const input = await readRequest(services, approval);
  if (!input) throw new LouverError("CONFLICT", "What this request asked for can no longer be read.");

  let reply: ApprovalReply | undefined;
  const transaction: Database["transaction"] = async (work) => {
    let result: Awaited<ReturnType<typeof work>> | undefined;
    reply = await closing.close("approved", async (session) => {
      await assertRowStands(closing, { needsUnchangedRow: true }, session);
      result = await work(session);
      return {};
    });
    return result as Awaited<ReturnType<typeof work>>;
  };
  const consent = { approvalId: approval.id, approvedBy: context.principal.user_id, writesDigest: batch.writesDigest };
  const closingServices = { ...services, database: { ...services.database, transaction } };
  await rerun(withConsent({ ...requester, services: closingServices }, consent), input);
  // A tool that has since become read-only commits nothing.
  if (!reply) throw new Obstacle("writes_changed");
  return reply;
}
