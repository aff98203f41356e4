import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import { apiFetch } from "@/components/api/api-fetch";
import { useSettled } from "@/components/ui/use-settled";
import type { SearchResults } from "@/lib/wire/finding";

/** Asks once typing pauses, since each search is audited. The next keystroke cancels a request that is under way. */
export function useRecordSearch(search: string, first: string | undefined): UseQueryResult<SearchResults> {
  const settled = useSettled(search);
  return useQuery({
    queryKey: ["search", search, first],
    queryFn: ({ signal }) => apiFetch<SearchResults>("/api/v1/search", { query: { search, first }, signal }),
    enabled: search !== "" && search === settled,
    gcTime: 0,
  });
}
