import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import { apiFetch } from "@/components/api/api-fetch";
import { apiPaths } from "@/components/api/paths";
import { stringifyJson } from "@/lib/views/json-text";
import type { DeletePreview, DeletePreviewBody } from "@/lib/wire/delete-preview";

/** Asked anew each time a dialog opens. Its key is apart from the records', so the delete itself does not ask again. */
export function useDeletePreview(model: string, target: DeletePreviewBody): UseQueryResult<DeletePreview> {
  const body: DeletePreviewBody = { ids: target.ids, filters: target.filters, search: target.search };
  return useQuery({
    queryKey: ["delete-preview", model, stringifyJson(body)],
    queryFn: ({ signal }) =>
      apiFetch<DeletePreview>(`${apiPaths.model(model)}/delete-preview`, { method: "POST", body, signal }),
    gcTime: 0,
  });
}

/** The delete would only be refused, so it is not offered. */
export function isBlocked({ data }: UseQueryResult<DeletePreview>): boolean {
  return data !== undefined && data.blocked_by.length > 0;
}
