import type { AuditEntry } from "../audit/entry.ts";
import type { Policy } from "../policy/policy.ts";
import type { ErrorCode } from "../wire/errors.ts";

/** All that logs, metrics, spans and plugins learn of an operation. It has no place for a key, a value or a message. */
export interface OperationEvent {
  /** Null when the audit record could not be stored. */
  readonly audit_id: string | null;
  readonly request_id: string;
  readonly trace_id: string | null;
  readonly tool: string;
  readonly action: string;
  /** Null unless the policy has such a model. */
  readonly model: string | null;
  readonly user_id: string | null;
  readonly tenant_id: string | null;
  /** Null unless the caller holds it. */
  readonly role: string | null;
  readonly success: boolean;
  readonly error_code: ErrorCode | null;
  readonly row_count: number | null;
  /** Null for what is recorded without being timed, such as a sign-in. */
  readonly duration_ms: number | null;
}

/** A model or a role that does not exist is a caller's own text, which could be anything, so it is left out. */
export function eventOf(entry: AuditEntry, policy: Policy): OperationEvent {
  const { model, active_role: role } = entry;
  return {
    audit_id: entry.id,
    request_id: entry.request_id,
    trace_id: entry.trace_id,
    tool: entry.tool_name,
    action: entry.action,
    model: model !== null && policy.models.has(model) ? model : null,
    user_id: entry.user_id,
    tenant_id: entry.tenant_id,
    role: role !== null && entry.roles.includes(role) ? role : null,
    success: entry.success,
    error_code: entry.error?.code ?? null,
    row_count: entry.row_count,
    duration_ms: entry.execution_time_ms || null,
  };
}

/** The caller of an operation whose record was not stored got `UNAVAILABLE`, whatever else happened. */
export function asUnrecorded(event: OperationEvent): OperationEvent {
  return { ...event, audit_id: null, success: false, error_code: "UNAVAILABLE", row_count: null };
}
