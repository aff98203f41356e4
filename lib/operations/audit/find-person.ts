import type { AuditFilter } from "../../audit/select-entries.ts";
import type { Services } from "../context.ts";

/**
 * Lets the person filter take an account's email, though the log names people by user id.
 * `filter` already holds the reader's tenant, so an account in another tenant stays unknown to them.
 */
export async function withPersonResolved<Filter extends Pick<AuditFilter, "user_id" | "tenant_id">>(
  services: Services,
  filter: Filter,
  timeoutMs: number,
): Promise<Filter> {
  const { user_id, tenant_id } = filter;
  const person = user_id?.includes("@") ? await services.findPerson?.(user_id) : undefined;
  if (!person || person.user_id === user_id) return filter;
  if (tenant_id !== undefined && person.tenant_id !== tenant_id) return filter;
  // A link from a record must find that record, even if its user id is now someone's email.
  const [underThisId] = await services.audit.query({ user_id, tenant_id }, 1, { timeoutMs });
  if (underThisId) return filter;
  // Two tenants may number their people alike.
  return { ...filter, user_id: person.user_id, tenant_id: person.tenant_id ?? undefined };
}
