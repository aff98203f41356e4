import { z } from "zod";
import { storableText } from "../../audit/storable.ts";
import { Selection } from "../../db/statements/selection.ts";
import { keyCellsOf } from "../../db/statements/write-rows.ts";
import { assertWithinBudget } from "../../policy/budget.ts";
import type { ApprovalCount, ApprovalPage } from "../../wire/approvals.ts";
import { budgetOf } from "../audit/find-entries.ts";
import { audited } from "../audited.ts";
import type { RunContext } from "../context.ts";
import { grantFor } from "../grant.ts";
import { findRow } from "../read/find-row.ts";
import { plainKey } from "../record-key.ts";
import { openRun } from "../record-operation.ts";
import { parseRequest } from "../requests.ts";
import type { Trail } from "../trail.ts";
import { approvalQuery } from "./approval-requests.ts";
import { expireDue } from "./expire.ts";
import { showApproval } from "./show-approval.ts";
import {
  awaitsReader,
  isOwn,
  maySee,
  maySeeOnRecord,
  readerOf,
  reviewsRequests,
  type Sighting,
  sightApprovals,
} from "./sight.ts";
import { type ApprovalFilter, scanApprovals } from "./store.ts";

const DEFAULT_LIMIT = 50;

/** One page of the requests that the caller may see, newest first. */
export function listApprovals(context: RunContext, input: unknown): Promise<ApprovalPage> {
  return audited(context, { tool: "approval_query", action: "read" }, async (trail) => {
    const budget = budgetOf(context);
    const query = parseRequest(approvalQuery, input ?? {});
    const { model, key, cursor, limit = Math.min(DEFAULT_LIMIT, budget.max_rows), ...choices } = query;
    trail.noteInputs({ ...choices, limit });
    if (model !== undefined) trail.noteRequest({ model, key });
    assertWithinBudget(budget, { rows: limit });

    const filter: ApprovalFilter = {
      status: choices.status,
      kind: choices.kind,
      model: model && storableText(model),
      key: model === undefined || key === undefined ? undefined : await visibleKey(context, trail, model, key),
      requester: choices.requested_by === "me" ? readerOf(context).email : undefined,
      olderThan: cursor,
    };
    const found: Sighting[] = [];
    for await (const sighting of visibleApprovals(context, filter)) {
      if (choices.requested_by === "others" && isOwn(context, sighting.approval)) continue;
      if (found.push(sighting) > limit) break;
    }
    const rows = found.slice(0, limit).map((sighting) => showApproval(context, trail, sighting));
    trail.noteInputs({ approval_ids: rows.map(({ id }) => id) });
    trail.entry.row_count = rows.length;
    return { rows, next_cursor: found.length > limit ? (rows.at(-1)?.id ?? null) : null };
  });
}

export function countApprovals(context: RunContext, input: unknown): Promise<ApprovalCount> {
  return audited(context, { tool: "approval_count", action: "describe" }, async () => {
    parseRequest(z.strictObject({}), input ?? {});
    const count = { to_decide: 0, own: 0 };
    for await (const sighting of visibleApprovals(context, { status: "pending" })) {
      if (isOwn(context, sighting.approval)) count.own += 1;
      if (awaitsReader(context, sighting)) count.to_decide += 1;
    }
    return count;
  });
}

/** It reads on past those that the caller may not see, since a short page would tell of them. */
async function* visibleApprovals(context: RunContext, filter: ApprovalFilter): AsyncGenerator<Sighting> {
  await expireDue(context);
  const isOnRecord = filter.key !== undefined;
  const requester = isOnRecord || reviewsRequests(context) ? filter.requester : readerOf(context).email;
  const isVisible = isOnRecord ? maySeeOnRecord : maySee;
  for await (const batch of scanApprovals(context.services, { ...filter, requester })) {
    yield* (await sightApprovals(context, batch)).filter((sighting) => isVisible(context, sighting));
  }
}

async function visibleKey(context: RunContext, trail: Trail, name: string, key: string): Promise<string> {
  const grant = grantFor(context, name);
  const { model } = grant;
  trail.noteGrant(grant);
  const selection = new Selection().whole(model.keyColumns);
  const row = await findRow(openRun(context, grant, trail), key, { selection });
  return plainKey(model, keyCellsOf(model, row)) ?? key;
}
