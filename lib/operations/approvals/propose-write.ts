import type { JsonObject } from "../../views/json.ts";
import type { ApprovalReply } from "../../wire/approvals.ts";
import type { WriteKind } from "../../wire/models.ts";
import type { CreateBody } from "../../wire/records.ts";
import { type CommitRun, openRun, type Run } from "../record-operation.ts";
import { rolledBack } from "../rolled-back.ts";
import { Trail } from "../trail.ts";
import type { Change } from "../write/note-change.ts";
import { withPermit } from "./permit.ts";
import { requestApproval } from "./request-approval.ts";

interface ProposedWrite<Request> {
  kind: WriteKind;
  step(run: Run, request: Request, commit: CommitRun): Promise<Change>;
  request: Request;
}

/** Runs the write and rolls it back, so that one that would be refused is refused now, and then asks for approval. */
export async function proposeWrite<Request extends Partial<CreateBody>>(
  run: Run,
  commit: CommitRun,
  { kind, step, request }: ProposedWrite<Request>,
): Promise<ApprovalReply> {
  const { before, after } = await step(withPermit(run, kind), request, rehearsalOf(run));
  // `expected` has done its work: from here on the whole row must stay as it is.
  const { data, reason, restores } = request;
  const content: JsonObject = { ...(data && { data }), ...(restores !== undefined && { restores }) };
  const scopes = kind === "create" ? run.grant.scopes.map(({ column }) => column.name) : [];
  // A restore writes the whole row, so the approver is shown all of it.
  const loaded = [...run.grant.fields.values()].filter(({ views, settings }) => views.load && !settings.computed);
  const restored = restores === undefined ? [] : loaded.map(({ name }) => name);
  const fields = data && [...new Set([...Object.keys(data), ...scopes, ...restored])];
  return requestApproval(run, commit, { kind, content, reason, fields, before, after });
}

function rehearsalOf({ context, grant, trail }: Run): CommitRun {
  // Its notes go nowhere, or the log would hold a change that never happened.
  const scratch = new Trail(context, structuredClone(trail.entry));
  return (write) =>
    rolledBack(context.services.database, (session) =>
      write({ ...openRun(context, grant, scratch, session), isRehearsal: true }),
    );
}
