import { useQueryStates } from "nuqs";
import { type ActionQuery, type BoundAction, useActionQuery } from "@/components/review/use-action-query";
import type { AuditPage } from "@/lib/wire/audit";
import { AUDIT_FILTERS, AUDIT_PARAMS, type AuditParams } from "./audit-url";

export interface AuditListState extends ActionQuery<AuditPage> {
  params: AuditParams;
  isFiltered: boolean;
  /** Goes back to the first page, unless the change is to the cursor. */
  change(changes: Partial<AuditParams>): void;
  clear(): void;
}

export function useAuditList(action: BoundAction): AuditListState {
  const [params, setParams] = useQueryStates(AUDIT_PARAMS, { history: "push" });
  const given = Object.entries(params).filter(([name, value]) => name !== "id" && value !== null && value !== "");
  return {
    ...useActionQuery<AuditPage>("audit", action, Object.fromEntries(given)),
    params,
    isFiltered: given.some(([name]) => name in AUDIT_FILTERS),
    change: (changes) => void setParams({ cursor: null, ...changes }, { scroll: "cursor" in changes }),
    clear: () => void setParams(null),
  };
}
