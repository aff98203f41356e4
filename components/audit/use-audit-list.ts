import { type ActionQuery, type BoundAction, useActionQuery } from "@/components/review/use-action-query";
import type { AuditPage } from "@/lib/wire/audit";
import { AUDIT_FILTERS } from "./audit-url";
import { type AuditFiltersState, useAuditFilters } from "./use-audit-filters";

export interface AuditListState extends ActionQuery<AuditPage>, AuditFiltersState {}

export function useAuditList(action: BoundAction): AuditListState {
  const state = useAuditFilters();
  const { id: _, ...query } = state.params;
  const paging = Object.entries(query).filter(([name, value]) => !(name in AUDIT_FILTERS) && value);
  return {
    ...state,
    ...useActionQuery<AuditPage>("audit", action, { ...state.filters, ...Object.fromEntries(paging) }),
  };
}
