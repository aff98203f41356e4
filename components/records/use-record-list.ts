import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { ApiError, toApiError } from "@/components/api/api-error";
import { apiFetch } from "@/components/api/api-fetch";
import { apiPaths } from "@/components/api/paths";
import { queryKeys } from "@/components/api/query-keys";
import type { CountQuery, ListQuery, RecordCount, RecordPage } from "@/lib/wire/records";
import type { ListState } from "./use-list-state";

export interface RecordList {
  /** The search and filters, as the API takes them. */
  matches: CountQuery;
  /** Undefined while the first rows load, and after a failure. */
  page: RecordPage | undefined;
  /** The rows on screen answer the previous request, and the next ones are on their way. */
  isOutdated: boolean;
  isFetching: boolean;
  error: ApiError | undefined;
  count: RecordCount | "loading" | "failed";
  refresh(): Promise<void>;
}

const DAMAGED_ADDRESS = new ApiError({
  code: "BAD_REQUEST",
  message: "The filters or the sort order in this address can’t be read. The link may have been cut short.",
  details: {},
});

// Paging and sorting don't change a count. A write or Refresh asks for it again at once.
const COUNT_FRESH_MS = 60_000;

export function useRecordList(model: string, state: ListState): RecordList {
  const { matches, shape } = state;
  const query: ListQuery = {
    ...matches,
    order: state.order.length > 0 ? state.order : undefined,
    ...shape,
    // Moving a column asks for nothing new.
    select: shape.select?.toSorted(),
    limit: state.limit,
    cursor: state.cursor || undefined,
    labels: true,
  };
  const rows = useQuery({
    queryKey: queryKeys.list(model, query),
    queryFn: ({ signal }) => apiFetch<RecordPage>(apiPaths.records(model), { query, signal }),
    placeholderData: keepPreviousData,
    enabled: !state.isDamaged,
  });
  const error = state.isDamaged ? DAMAGED_ADDRESS : rows.error ? toApiError(rows.error) : undefined;
  const page = error ? undefined : rows.data;
  const current = rows.isPlaceholderData ? undefined : page;
  const onlyPage = state.cursor === "" && current?.next_cursor === null ? current : undefined;

  // The count starts after the rows arrive, so they never queue behind it. A lone page is its own count.
  const needsCount = current !== undefined && !onlyPage;
  const counted = useQuery({
    queryKey: queryKeys.count(model, matches),
    queryFn: ({ signal }) => apiFetch<RecordCount>(apiPaths.count(model), { query: matches, signal }),
    staleTime: COUNT_FRESH_MS,
    enabled: needsCount,
  });

  return {
    matches,
    page,
    isOutdated: rows.isPlaceholderData,
    isFetching: rows.isFetching,
    error,
    count: onlyPage
      ? { count: onlyPage.rows.length, accuracy: "exact" }
      : counted.isError
        ? "failed"
        : (counted.data ?? "loading"),
    async refresh(): Promise<void> {
      if (state.isDamaged) return;
      state.catchUp();
      await rows.refetch();
      if (needsCount) await counted.refetch();
    },
  };
}
