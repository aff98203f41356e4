import type { z } from "zod";
import type { Session } from "../db/database.ts";
import { type Store, storeOn } from "../db/statements/store.ts";
import type { Grant } from "../policy/grant.ts";
import { audited, type Commit } from "./audited.ts";
import type { RunContext } from "./context.ts";
import { grantFor } from "./grant.ts";
import { modelNamedBy, parseRequest } from "./requests.ts";
import type { RecordRequest } from "./sanitise-inputs.ts";
import type { Trail } from "./trail.ts";

/** What the steps of one operation on one model share. */
export interface Run {
  context: RunContext;
  grant: Grant;
  trail: Trail;
  /** Runs statements on the user's tables, under the role's time limit. */
  store: Store;
  /** The transaction that `store` runs in, or else the pool. Statements on Louver's own tables go here. */
  session: Session;
  /** Its transaction will be rolled back. */
  isRehearsal?: true;
}

/** Runs `write` with a store inside one transaction, which also holds the audit record. */
export type CommitRun = <Result>(
  write: (run: Run) => Promise<Result>,
  replyOf?: (result: Result) => unknown,
) => Promise<Result>;

export interface RecordOperation<Request> {
  tool: string;
  action: "describe" | "read" | "create" | "update" | "delete" | "reveal" | "export";
  request: z.ZodType<Request>;
}

/** The start that every operation on a model shares: audit, parse the request, and find the caller's grant. */
export function runOnModel<Request extends RecordRequest, Result>(
  context: RunContext,
  { tool, action, request: schema }: RecordOperation<Request>,
  input: unknown,
  work: (run: Run, request: Request, commit: CommitRun, commitSession: Commit) => Promise<Result> | Result,
): Promise<Result> {
  return audited(context, { tool, action, model: modelNamedBy(input) }, (trail, commit) => {
    const request = parseRequest(schema, input);
    trail.noteRequest(request);
    const grant = grantFor(context, request.model);
    trail.noteGrant(grant);

    const runOn = (session?: Session): Run => openRun(context, grant, trail, session);
    return work(runOn(), request, (write, replyOf) => commit((session) => write(runOn(session)), replyOf), commit);
  });
}

/** Runs statements under the role's time limit, in a transaction's session or else on the pool. */
export function storeFor({ services: { database } }: RunContext, grant: Grant, session: Session = database): Store {
  return storeOn(database, grant.access.role.budget.statement_timeout_ms, session);
}

export function openRun(
  context: RunContext,
  grant: Grant,
  trail: Trail,
  session: Session = context.services.database,
): Run {
  return { context, grant, trail, session, store: storeFor(context, grant, session) };
}
