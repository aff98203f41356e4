import { skipToken, useQuery } from "@tanstack/react-query";
import { apiFetch } from "@/components/api/api-fetch";
import { apiPaths } from "@/components/api/paths";
import { queryKeys } from "@/components/api/query-keys";
import type { JsonObject } from "@/lib/views/json";
import type { ModelDescription, RelationSummary } from "@/lib/wire/models";
import type { Filter, RecordCount, RecordRow } from "@/lib/wire/records";
import { filtersOf, linkValues } from "./related-links";

export interface Related {
  /** Undefined while it loads. */
  found: { target: ModelDescription; link: JsonObject; filters: Filter[] | undefined } | undefined;
  count: RecordCount | undefined;
  error: Error | undefined;
}

/** The record's values that others refer to. A view may have left them out of the row on show. */
export function useReferredValues(
  model: string,
  row: RecordRow,
  relations: RelationSummary[],
): { values: JsonObject | undefined; error: Error | undefined } {
  const select = [...new Set(relations.flatMap(({ columns }) => columns.map(({ field }) => field)))];
  const hasAll = select.every((field) => Object.hasOwn(row.values, field));
  const key = row.key ?? "";
  const { data, error } = useQuery({
    queryKey: [...queryKeys.record(model, key), "referred"],
    queryFn: ({ signal }) =>
      apiFetch<RecordRow>(apiPaths.record(model, key), { query: { select, view: "load" }, signal }),
    enabled: !hasAll,
  });
  return { values: hasAll ? row.values : data?.values, error: error ?? undefined };
}

export function useRelated(relation: RelationSummary, values: JsonObject | undefined, isWanted: boolean): Related {
  const { model } = relation;
  const described = useQuery({
    queryKey: queryKeys.model(model),
    queryFn: ({ signal }) => apiFetch<ModelDescription>(apiPaths.model(model), { signal }),
    staleTime: Number.POSITIVE_INFINITY,
    enabled: isWanted,
  });
  const target = described.data;
  const link = target && values && linkValues(relation, values, target);
  const filters = link && filtersOf(link);
  const counted = useQuery({
    queryKey: queryKeys.count(model, { filters: filters ?? [] }),
    queryFn: filters
      ? ({ signal }) => apiFetch<RecordCount>(apiPaths.count(model), { query: { filters }, signal })
      : skipToken,
    enabled: isWanted,
  });
  return {
    found: target && link && { target, link, filters },
    count: link && (filters ? counted.data : { count: 0, accuracy: "exact" }),
    error: described.error ?? undefined,
  };
}
