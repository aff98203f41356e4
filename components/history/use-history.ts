import { keepPreviousData, useInfiniteQuery } from "@tanstack/react-query";
import { type ApiError, toApiError } from "@/components/api/api-error";
import { apiFetch } from "@/components/api/api-fetch";
import { apiPaths } from "@/components/api/paths";
import { queryKeys } from "@/components/api/query-keys";
import type { FieldSpec } from "@/lib/views/field";
import type { RecordChange, RecordHistory } from "@/lib/wire/record-audit";

export interface History {
  /** Newest first. Undefined until the first page has come. */
  changes: RecordChange[] | undefined;
  fields: FieldSpec[];
  isDeleted: boolean;
  error: ApiError | undefined;
  isFetching: boolean;
  hasOlder: boolean;
  loadOlder(): void;
  retry(): void;
}

export function useHistory(model: string, recordKey: string, version: number | string): History {
  const query = useInfiniteQuery({
    queryKey: [...queryKeys.records(model), "history", recordKey, version],
    queryFn: ({ pageParam: cursor, signal }) =>
      apiFetch<RecordHistory>(apiPaths.history(model, recordKey), { query: { cursor }, signal }),
    initialPageParam: undefined as string | undefined,
    getNextPageParam: (page) => page.next_cursor ?? undefined,
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  const loadOlder = (): void => void query.fetchNextPage();
  return {
    changes: query.data?.pages.flatMap((page) => page.rows),
    fields: query.data?.pages[0]?.fields ?? [],
    isDeleted: query.data?.pages[0]?.deleted ?? false,
    error: query.error ? toApiError(query.error) : undefined,
    isFetching: query.isFetching,
    hasOlder: query.hasNextPage,
    loadOlder,
    retry: query.isFetchNextPageError ? loadOlder : () => void query.refetch(),
  };
}
