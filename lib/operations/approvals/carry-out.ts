// An approved request takes effect as its requester is now, and only on the row that they saw.

import type { JsonObject } from "../../views/json.ts";
import type { ApprovalReply } from "../../wire/approvals.ts";
import { LouverError } from "../../wire/errors.ts";
import type { RunContext } from "../context.ts";
import { grantFor } from "../grant.ts";
import { newEntry, storeEntry } from "../record-event.ts";
import { keyForCaller, openKey } from "../record-key.ts";
import { type CommitRun, openRun, type Run } from "../record-operation.ts";
import { Trail } from "../trail.ts";
import { valuesInReach } from "../values-in-reach.ts";
import { assertRowStands } from "./assert-row-stands.ts";
import type { Closing } from "./decide.ts";
import { failureOf, Obstacle } from "./failures.ts";
import { type ApprovalKind, KINDS } from "./kinds.ts";
import { rerunBatch } from "./rerun.ts";
import { isSamePerson } from "./sight.ts";
import { readRequest } from "./store.ts";
import type { StoredApproval } from "./stored-approval.ts";

export async function carryOut(closing: Closing): Promise<ApprovalReply> {
  const { context, trail, approval, close } = closing;
  const requester = await requesterNow(context, approval);
  try {
    if (!requester) throw new Obstacle("account");
    const { batch } = approval.subject;
    return await (batch ? rerunBatch(requester, closing, batch) : applyAs(requester, closing));
  } catch (error) {
    const failure = failureOf(error);
    if (!failure) throw error;
    Object.assign(trail.entry, { success: false, error: failure.summary });
    // If the error was that someone else closed the request first, this is refused in the same way.
    return close("failed", async () => ({ failure }));
  }
}

async function requesterNow(context: RunContext, { subject }: StoredApproval): Promise<RunContext | undefined> {
  const { services, policy, requestId, traceId } = context;
  const { email, role } = subject.requester;
  if (!services.findPrincipal) {
    throw new LouverError("UNAVAILABLE", "Approving needs the requester's account. Give openServices a findPrincipal.");
  }
  const principal = await services.findPrincipal(email);
  if (principal && isSamePerson(principal, context.principal)) {
    throw new LouverError("FORBIDDEN", "You can't approve your own request. Someone else must decide it.");
  }
  return principal?.roles.includes(role) ? { services, policy, requestId, traceId, principal, role } : undefined;
}

async function applyAs(requester: RunContext, closing: Closing): Promise<ApprovalReply> {
  const { approval } = closing;
  const { services } = requester;
  const kind = approval.kind !== "batch" && KINDS[approval.kind];
  if (!kind) throw new Error(`No kind of request is called "${approval.kind}".`);
  const started = performance.now();
  const run = await openRequestersRun(requester, kind, closing);
  const { grant, trail } = run;

  let reply: ApprovalReply | undefined;
  const commit: CommitRun = async <Result>(write: (run: Run) => Promise<Result>): Promise<Result> => {
    let result: Result | undefined;
    reply = await closing.close("approved", async (session) => {
      await assertRowStands(closing, kind, session);
      result = await write(openRun(requester, grant, trail, session));
      const execution_time_ms = Math.round(performance.now() - started);
      await storeEntry(services, { ...trail.entry, timestamp: new Date().toISOString(), execution_time_ms }, session);
      const written = trail.entry.record_keys.at(-1);
      return { key: written && openKey(services.keyring, grant.model, written) };
    });
    return result as Result;
  };
  await kind.apply(run, await requestFor(run, approval), commit, approval);
  if (!reply) throw new Error(`A request to ${approval.kind} was applied with no commit.`);
  return reply;
}

async function openRequestersRun(requester: RunContext, kind: ApprovalKind, closing: Closing): Promise<Run> {
  const { id, model, subject } = closing.approval;
  const grant = grantFor(requester, model);
  // Were the requester now in another tenant, a create would land there, which is not what was approved.
  const isReached = subject.before !== null || (await valuesInReach(requester, grant, [subject.after ?? {}]))[0];
  if (!isReached) throw new Obstacle("rights");
  const inputs = { approval_id: id, approved_by: closing.context.principal.user_id };
  const event = { ...requester, tool: kind.tool, action: kind.action, model, inputs };
  const trail = new Trail(requester, { ...newEntry(event, requester.policy.version), reason: subject.reason });
  trail.noteGrant(grant);
  return openRun(requester, grant, trail);
}

async function requestFor({ context, grant }: Run, approval: StoredApproval): Promise<JsonObject> {
  const { key, reason } = approval.subject;
  const content = await readRequest(context.services, approval);
  if (!content) throw new LouverError("CONFLICT", "What this request asked for can no longer be read.");
  return {
    ...content,
    model: approval.model,
    ...(key !== null && { key: keyForCaller(context.services.keyring, grant, key) }),
    ...(reason !== null && { reason }),
  };
}
