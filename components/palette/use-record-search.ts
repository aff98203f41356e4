import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import { apiFetch } from "@/components/api/api-fetch";
import type { SearchResults } from "@/lib/wire/finding";

const PAUSE_MS = 250;

/** Asks once typing pauses, since each search is audited. The next keystroke cancels a request that is under way. */
export function useRecordSearch(search: string, first: string | undefined): UseQueryResult<SearchResults> {
  const [settled, setSettled] = useState("");
  useEffect(() => {
    const timer = setTimeout(() => setSettled(search), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [search]);
  return useQuery({
    queryKey: ["search", search, first],
    queryFn: ({ signal }) => apiFetch<SearchResults>("/api/v1/search", { query: { search, first }, signal }),
    enabled: search !== "" && search === settled,
    gcTime: 0,
  });
}
