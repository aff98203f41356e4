import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import { apiFetch } from "@/components/api/api-fetch";
import { apiPaths } from "@/components/api/paths";
import { queryKeys } from "@/components/api/query-keys";
import type { FieldSpec } from "@/lib/views/field";
import type { ViewJsonSchema } from "@/lib/views/view-json-schema";
import type { ModelDescription } from "@/lib/wire/models";

/** The role's update view, which is empty where it may not update. */
export function useUpdateFields({ name, permissions }: ModelDescription): UseQueryResult<FieldSpec[]> {
  return useQuery({
    queryKey: [...queryKeys.view(name, "update"), "fields"],
    async queryFn({ signal }) {
      if (permissions.update === "deny") return [];
      return (await apiFetch<ViewJsonSchema>(apiPaths.view(name, "update"), { signal }))["x-louver-fields"];
    },
    // A form's fields are fixed for its life, so each new form reads them for itself.
    gcTime: 0,
    staleTime: Number.POSITIVE_INFINITY,
  });
}

/** A field's name, with those of the other columns that its reference's picker sets. */
export function namesEditedWith({ name, reference }: FieldSpec): string[] {
  return [...new Set([name, ...(reference?.columns.map(({ field }) => field) ?? [])])];
}
