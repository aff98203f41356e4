import { newAuditId } from "../audit/audit-id.ts";
import type { AuditEntry } from "../audit/entry.ts";
import { afterCommit } from "../db/after-commit.ts";
import type { Session } from "../db/database.ts";
import { retryDeadlocks } from "../db/retry-deadlocks.ts";
import { asUnrecorded, eventOf } from "../observe/operation-event.ts";
import { describeSpan, inSpan, recordedTraceId } from "../observe/spans.ts";
import type { JsonObject } from "../views/json.ts";
import { type ErrorBody, LouverError } from "../wire/errors.ts";
import type { ConsoleSection } from "../wire/viewer.ts";
import type { Caller, RunContext } from "./context.ts";
import { assertNotPreviewing } from "./preview/under-preview.ts";
import { appendEntry, newEntry } from "./record-event.ts";
import { describeForLog, diagnose } from "./safe-errors.ts";
import { Trail } from "./trail.ts";

/** The only actions that a preview allows, so that a new kind of write is refused there without having to ask. */
const READS = ["read", "describe", "preview"];

export interface Operation {
  tool: string;
  action: string;
  /** The console section that the role must have. */
  section?: ConsoleSection;
  model?: string;
  /** Stored in clear, less whatever stands under a name such as `password`. */
  inputs?: JsonObject;
  /** False where an error's words come from a user's code, and so may quote data. The record then holds only its code. */
  keepsMessages?: false;
  /** False where the work does something that no rollback undoes. Any other is run again after a deadlock. */
  isRepeatable?: boolean;
}

/**
 * Runs `write` in a transaction that also stores the operation's record. It must be the operation's last step.
 * A retry with an idempotency key is given its result, so one that is not the operation's reply needs `replyOf`.
 */
export type Commit = <Result>(
  write: (session: Session) => Promise<Result>,
  replyOf?: (result: Result) => unknown,
) => Promise<Result>;

type Work<Result> = (trail: Trail, commit: Commit) => Promise<Result> | Result;
type Store = (entry: AuditEntry, session?: Session) => Promise<void>;

/** Runs an operation for a caller whose role may, and stores its record before any result or refusal leaves. */
export function audited<Result>(context: RunContext, operation: Operation, work: Work<Result>): Promise<Result> {
  const { services, policy } = context;
  return inSpan(operation.tool, async (span) => {
    const started = performance.now();
    const trail = new Trail(context, openEntry(context, operation));
    trail.entry.trace_id ??= recordedTraceId(span);
    let stored: AuditEntry | undefined;
    const store: Store = async (entry, session) => {
      await appendEntry(services, entry, session);
      afterCommit(session, () => {
        stored = entry;
      });
    };
    try {
      return await runAndRecord(context, operation, { trail, store, work });
    } finally {
      const outcome = stored ? eventOf(stored, policy) : asUnrecorded(eventOf(trail.entry, policy));
      const event = { ...outcome, duration_ms: millisecondsSince(started) };
      if (stored) context.onRecorded?.(context.idempotencyKey?.replayOf ?? stored.id);
      describeSpan(span, event);
      services.observer.report(event);
    }
  });
}

async function runAndRecord<Result>(
  context: RunContext,
  operation: Operation,
  { trail, store, work }: { trail: Trail; store: Store; work: Work<Result> },
): Promise<Result> {
  const { services } = context;
  const started = performance.now();
  const finished = (): AuditEntry => ({
    ...trail.entry,
    timestamp: new Date().toISOString(),
    execution_time_ms: millisecondsSince(started),
  });
  let isStored = false;
  const commit: Commit = async (write) => {
    assertNotPreviewing(context);
    const written = await services.database.transaction(async (session) => {
      const result = await write(session);
      await store(finished(), session);
      return result;
    });
    isStored = true;
    return written;
  };

  const attempt = async (tries: number): Promise<Result> => {
    if (tries > 1) {
      services.logger.warn({ request_id: context.requestId, tries }, "An operation is run again after a deadlock");
      trail.startOver(openEntry(context, operation));
    }
    return context.idempotencyKey ? context.idempotencyKey.runOnce(trail, commit, work) : work(trail, commit);
  };

  let result: Result;
  try {
    assertRoleMay(context, operation.section);
    if (!READS.includes(operation.action)) assertNotPreviewing(context);
    result = await (isRepeatable(context, operation) ? retryDeadlocks(attempt) : attempt(1));
  } catch (thrown) {
    const error = await diagnose({ ...context, traceId: trail.entry.trace_id }, thrown);
    const kept = operation.keepsMessages === false ? new LouverError(error.code, "The tool did not finish.") : error;
    await store(asFailure(finished(), storedError(kept, thrown))).catch((unrecorded: unknown) => {
      // Any other refusal tells of the data, so it may not leave unrecorded. And "nothing changed" might not be true.
      if (error.code !== "OUTCOME_UNKNOWN") throw unrecorded;
    });
    throw error;
  }
  if (!isStored) await store(finished());
  return result;
}

/** A step can't free the locks of the transaction that it is in, and an export may have begun to send. */
function isRepeatable({ isStep }: RunContext, operation: Operation): boolean {
  return !isStep && operation.action !== "export" && operation.isRepeatable !== false;
}

function millisecondsSince(started: number): number {
  return Math.round((performance.now() - started) * 1000) / 1000;
}

function openEntry(context: RunContext, { tool, action, model, inputs }: Operation): AuditEntry {
  const { previewing } = context;
  const preview: JsonObject = previewing
    ? { preview: { role: previewing.role, user_id: previewing.principal.user_id } }
    : {};
  const isPreviewed = previewing !== undefined && READS.includes(action);
  const event = {
    ...context,
    tool,
    model,
    action: isPreviewed ? "preview" : action,
    inputs: { ...inputs, ...preview },
  };
  return newEntry(event, context.policy.version);
}

export function assertRoleMay({ policy, principal, role, previewing }: Caller, section?: ConsoleSection): void {
  if (!principal.roles.includes(role)) {
    throw new LouverError("FORBIDDEN", role ? `You don't hold the role "${role}".` : "Your account has no role.");
  }
  const assertSection = (name: string, needed: ConsoleSection | undefined): void => {
    const sections = policy.roles.get(name)?.console;
    if (!sections) throw new LouverError("FORBIDDEN", `The policy has no role "${name}".`);
    if (needed && !sections.includes(needed)) {
      throw new LouverError("FORBIDDEN", `The ${name} role does not have the ${needed} section.`, { section: needed });
    }
  };
  assertSection(role, section);
  if (!previewing) return;
  assertSection(role, "preview");
  assertSection(previewing.role, section);
}

/** A failed operation gave nothing out and changed nothing. It takes a new id, in case a commit's outcome is unknown. */
export function asFailure(entry: AuditEntry, error: ErrorBody): AuditEntry {
  const { before: _before, after: _after, ...vault } = entry.vault ?? {};
  return {
    ...entry,
    id: newAuditId(),
    success: false,
    error,
    row_count: null,
    before_snapshot: null,
    after_snapshot: null,
    changed_fields: [],
    fields_read: {},
    related_keys: {},
    vault: Object.keys(vault).length > 0 ? vault : null,
  };
}

function storedError({ code, message, details }: LouverError, thrown: unknown): ErrorBody {
  // A conflict's present values, blockers, a failed record's key and a file's cells are row data, which the log holds only in snapshots.
  const {
    current: _current,
    blocked_by: _blockedBy,
    record: _record,
    refused: _refused,
    questions: _questions,
    ...kept
  } = details;
  const stack = process.env.NODE_ENV === "development" && code === "INTERNAL_ERROR" && describeForLog(thrown).stack;
  return { code, message, details: stack ? { ...kept, stack } : kept };
}
