import { useQueryClient } from "@tanstack/react-query";
import { type ActionQuery, type BoundAction, useActionQuery } from "@/components/review/use-action-query";
import type { AuditPage } from "@/lib/wire/audit";
import { AUDIT_FILTERS } from "./audit-url";
import { HISTOGRAM_KEY } from "./charts/audit-histogram";
import { type AuditFiltersState, useAuditFilters } from "./use-audit-filters";

export interface AuditListState extends ActionQuery<AuditPage>, AuditFiltersState {}

export function useAuditList(action: BoundAction): AuditListState {
  const state = useAuditFilters();
  const { id: _, ...query } = state.params;
  const paging = Object.entries(query).filter(([name, value]) => !(name in AUDIT_FILTERS) && value);
  const list = useActionQuery<AuditPage>("audit", action, { ...state.filters, ...Object.fromEntries(paging) });
  const queries = useQueryClient();
  const reload = (): void => {
    list.reload();
    void queries.invalidateQueries({ queryKey: HISTOGRAM_KEY });
  };
  return { ...state, ...list, reload };
}
