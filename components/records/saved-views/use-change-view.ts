import { type UseMutationResult, useMutation, useQueryClient } from "@tanstack/react-query";
import { type ApiRequest, apiFetch } from "@/components/api/api-fetch";
import { apiPaths } from "@/components/api/paths";
import { queryKeys } from "@/components/api/query-keys";
import type { SavedView } from "@/lib/wire/saved-views";

/** With no `id`, it makes a view. */
export type ViewWrite = Pick<ApiRequest, "method" | "body"> & { id?: string };

/** Settles once the lists of views have been read again. A delete gives no view. */
export function useChangeView(): UseMutationResult<SavedView | undefined, Error, ViewWrite> {
  const client = useQueryClient();
  return useMutation({
    mutationFn: ({ id, ...request }) =>
      apiFetch<SavedView | undefined>(id ? apiPaths.savedView(id) : apiPaths.savedViews(), request),
    onSuccess: () => client.invalidateQueries({ queryKey: queryKeys.savedViews() }),
  });
}
