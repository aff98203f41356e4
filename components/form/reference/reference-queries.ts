import type { QueryKey } from "@tanstack/react-query";
import { apiFetch } from "@/components/api/api-fetch";
import { apiPaths } from "@/components/api/paths";
import { queryKeys } from "@/components/api/query-keys";
import type { FieldReference } from "@/lib/views/field";
import type { FieldFilter, ListQuery, RecordPage } from "@/lib/wire/records";

/** The text of some of a foreign key's columns, by the name of the column that each refers to. */
export type TargetTexts = ReadonlyMap<string, string>;

const MOST_CANDIDATES = 20;

/** The rows that a reference could point at, given the columns that are already settled. */
export function candidatesQuery(reference: FieldReference, settled: TargetTexts, search = ""): ListQuery {
  const filters = [...settled].map(([field, value]): FieldFilter => ({ field, op: "eq", value }));
  return {
    select: reference.columns.map((column) => column.target_field),
    filters: filters.length > 0 ? filters : undefined,
    search: search || undefined,
    limit: MOST_CANDIDATES,
    labels: true,
  };
}

export function candidatesKey({ model }: FieldReference, query: ListQuery): QueryKey {
  return queryKeys.list(model, query);
}

export function fetchCandidates({ model }: FieldReference, query: ListQuery, signal: AbortSignal): Promise<RecordPage> {
  return apiFetch<RecordPage>(apiPaths.records(model), { query, signal });
}
