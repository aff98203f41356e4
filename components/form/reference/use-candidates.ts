import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { toApiError } from "@/components/api/api-error";
import { apiFetch } from "@/components/api/api-fetch";
import { apiPaths } from "@/components/api/paths";
import { queryKeys } from "@/components/api/query-keys";
import { useSettled } from "@/components/ui/use-settled";
import type { FieldReference } from "@/lib/views/field";
import type { ModelDescription } from "@/lib/wire/models";
import type { RecordRow } from "@/lib/wire/records";
import { candidatesKey, candidatesQuery, fetchCandidates, type TargetTexts } from "./reference-queries";

export interface Candidates {
  rows: RecordRow[];
  /** The rows answer an earlier search, or none yet. */
  isStale: boolean;
  /** What to say under the rows, or in their place. */
  note: string | undefined;
}

export function useCandidates(reference: FieldReference, fixed: TargetTexts, typed: string): Candidates {
  const search = useSettled(typed.trim());
  const target = useQuery({
    queryKey: queryKeys.model(reference.model),
    queryFn: ({ signal }) => apiFetch<ModelDescription>(apiPaths.model(reference.model), { signal }),
    staleTime: Number.POSITIVE_INFINITY,
  });
  // Picking a row whose key is masked would write the mask.
  const seesKey = reference.columns.every((column) =>
    target.data?.fields.some(({ name, action }) => name === column.target_field && action === "allow"),
  );
  const query = candidatesQuery(reference, fixed, search);
  const page = useQuery({
    queryKey: candidatesKey(reference, query),
    queryFn: ({ signal }) => fetchCandidates(reference, query, signal),
    enabled: seesKey,
    placeholderData: keepPreviousData,
  });

  const error = target.error ?? page.error;
  if (error) return { rows: [], isStale: false, note: toApiError(error).message };
  if (target.data && !seesKey) {
    return { rows: [], isStale: false, note: "Your role can't see the keys of these records. Type the value itself." };
  }
  if (!page.data) return { rows: [], isStale: true, note: "Searching…" };
  const { rows, next_cursor } = page.data;
  const isStale = page.isPlaceholderData || search !== typed.trim();
  if (rows.length === 0) return { rows, isStale, note: isStale ? "Searching…" : "No record matches." };
  return { rows, isStale, note: next_cursor ? "There are more. Type to narrow them down." : undefined };
}
