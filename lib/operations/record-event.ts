import { newAuditId } from "../audit/audit-id.ts";
import type { AuditEntry } from "../audit/entry.ts";
import { afterCommit } from "../db/after-commit.ts";
import type { Session } from "../db/database.ts";
import { DatabaseFault } from "../db/fault.ts";
import { isDeadlock } from "../db/retry-deadlocks.ts";
import { asUnrecorded, eventOf, type OperationEvent } from "../observe/operation-event.ts";
import type { JsonObject } from "../views/json.ts";
import { type ErrorBody, LouverError } from "../wire/errors.ts";
import type { Principal } from "../wire/viewer.ts";
import type { Services } from "./context.ts";
import { describeForLog } from "./safe-errors.ts";
import { withoutSecrets } from "./sanitise-inputs.ts";

const ENTRIES_A_STATEMENT = 100;

/** Something to record that is not an operation on records: a sign-in, a change to a user, an early refusal. */
export interface AuditEvent {
  tool: string;
  action: string;
  principal?: Principal | null;
  role?: string | null;
  requestId?: string;
  traceId?: string | null;
  model?: string;
  inputs?: JsonObject;
  error?: ErrorBody | null;
}

/** With a session, the record commits with that transaction. Throws `UNAVAILABLE` when it can't be stored. */
export function recordEvent(services: Services, event: AuditEvent, session?: Session): Promise<void> {
  const { version, audit } = services.currentPolicy();
  const inputs = withoutSecrets(event.inputs ?? {}, audit.isSecret);
  return storeEntry(services, newEntry({ ...event, inputs }, version), session);
}

export function newEntry(event: AuditEvent, policyVersion: string): AuditEntry {
  const { principal, error } = event;
  return {
    id: newAuditId(),
    timestamp: new Date().toISOString(),
    request_id: event.requestId ?? crypto.randomUUID(),
    trace_id: event.traceId ?? null,
    tenant_id: principal?.tenant_id ?? null,
    user_id: principal?.user_id ?? null,
    roles: principal?.roles ?? [],
    active_role: event.role ?? null,
    tool_name: event.tool,
    model: event.model ?? null,
    action: event.action,
    record_keys: [],
    reason: null,
    inputs: withoutSecrets(event.inputs ?? {}),
    policy_version: policyVersion,
    policies_applied: [],
    scopes_injected: {},
    fields_redacted: [],
    success: !error,
    error: error ? { code: error.code, message: error.message, details: error.details } : null,
    row_count: null,
    execution_time_ms: 0,
    before_snapshot: null,
    after_snapshot: null,
    changed_fields: [],
    fields_queried: [],
    fields_read: {},
    related_keys: {},
    vault: null,
  };
}

/** Stores a record that `audited` does not, and reports it to the observer once it has committed. */
export async function storeEntry(services: Services, entry: AuditEntry, session?: Session): Promise<void> {
  const event = eventOf(entry, services.currentPolicy());
  try {
    await appendEntry(services, entry, session);
  } catch (error) {
    // Whoever opened a transaction records its failure.
    if (!session) services.observer.report(asUnrecorded(event));
    throw error;
  }
  reportAfterCommit(services, session, event);
}

/** The records of one transaction's many steps, in few statements. */
export async function storeEntries(services: Services, entries: AuditEntry[], session: Session): Promise<void> {
  for (let at = 0; at < entries.length; at += ENTRIES_A_STATEMENT) {
    const some = entries.slice(at, at + ENTRIES_A_STATEMENT);
    await orUnavailable(services, { entry: some[0], session }, () => services.audit.appendWithin(session, ...some));
    for (const entry of some) reportAfterCommit(services, session, eventOf(entry, services.currentPolicy()));
  }
}

/** A function of its own, so that what waits for the commit holds the event and not the records. */
function reportAfterCommit({ observer }: Services, session: Session | undefined, event: OperationEvent): void {
  afterCommit(session, () => observer.report(event));
}

export function appendEntry(services: Services, entry: AuditEntry, session?: Session): Promise<void> {
  const { audit } = services;
  return orUnavailable(services, { entry, session }, () =>
    session ? audit.appendWithin(session, entry) : audit.append(entry),
  );
}

export async function orUnavailable(
  { logger, schema }: Services,
  { entry, session }: { entry?: AuditEntry; session?: Session },
  append: () => Promise<void>,
): Promise<void> {
  if (schema.outdated) throw new LouverError("UNAVAILABLE", schema.outdated);
  try {
    await append();
  } catch (error) {
    // Whoever opened the transaction may run it again.
    if (session && isDeadlock(error)) throw error;
    const { request_id, trace_id } = entry ?? {};
    logger.error({ request_id, trace_id, ...describeForLog(error) }, "An audit record could not be stored");
    const isLocked = error instanceof DatabaseFault && error.kind === "locked";
    const cause = isLocked ? "Another program has the audit log locked" : "The audit log can't be written just now";
    throw new LouverError("UNAVAILABLE", `${cause}, so nothing was read or changed. Try again shortly.`);
  }
}
