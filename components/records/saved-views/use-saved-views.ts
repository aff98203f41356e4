import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import { apiFetch } from "@/components/api/api-fetch";
import { apiPaths } from "@/components/api/paths";
import { queryKeys } from "@/components/api/query-keys";
import type { SavedView, SavedViewList } from "@/lib/wire/saved-views";
import { listHref } from "../list-address";

/** The caller's own views and those shared with their role: of one model, or else of all. */
export function useSavedViews(options: { model?: string; enabled?: boolean } = {}): UseQueryResult<SavedViewList> {
  const { model, enabled } = options;
  return useQuery({
    queryKey: [...queryKeys.savedViews(), model],
    queryFn: ({ signal }) => apiFetch<SavedViewList>(apiPaths.savedViews(), { query: { model }, signal }),
    enabled,
  });
}

/** Undefined for a view that can no longer be opened. */
export function savedViewHref({ id, model, settings }: SavedView): string | undefined {
  return settings ? listHref(model, settings, id) : undefined;
}
