import { useQueryStates } from "nuqs";
import { AUDIT_FILTERS, AUDIT_PARAMS, type AuditParams, type GivenFilters, givenFilters } from "./audit-url";

export interface AuditFiltersState {
  params: AuditParams;
  filters: GivenFilters;
  isFiltered: boolean;
  /** Goes back to the first page, unless the change is to the cursor. */
  change(changes: Partial<AuditParams>): void;
  clear(): void;
}

// The store says where to look, so clearing the filters leaves it.
const NARROWING = Object.keys(AUDIT_FILTERS).filter((name) => name !== "store");
const NO_FILTERS = Object.fromEntries(NARROWING.map((name) => [name, null]));

/** The filters in the address, which the log and the overview share. */
export function useAuditFilters(): AuditFiltersState {
  const [params, setParams] = useQueryStates(AUDIT_PARAMS, { history: "push" });
  const filters = givenFilters(params);
  const change = (changes: Partial<AuditParams>): void => {
    // A key means nothing under another model.
    const outdated = { cursor: null, ...("model" in changes && { record_key: null }) };
    void setParams({ ...outdated, ...changes }, { scroll: "cursor" in changes });
  };
  return {
    params,
    filters,
    isFiltered: NARROWING.some((name) => name in filters),
    change,
    clear: () => change(NO_FILTERS),
  };
}
