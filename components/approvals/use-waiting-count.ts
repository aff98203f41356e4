import { useQuery, useQueryClient } from "@tanstack/react-query";
import { usePathname } from "next/navigation";
import { useEffect } from "react";
import { apiFetch } from "@/components/api/api-fetch";
import { queryKeys } from "@/components/api/query-keys";
import type { ApprovalCount, ApprovalPage } from "@/lib/wire/approvals";

const FRESH_MS = 60_000;

/**
 * How many requests wait for this person. Each count is audited, so no timer asks: it is taken again after a decision,
 * and at most once a minute on a move to another page or a return to the tab.
 */
export function useWaitingCount(mayDecide: boolean): number {
  const client = useQueryClient();
  const pathname = usePathname();
  const { data } = useQuery({
    queryKey: queryKeys.waitingCount(),
    // Not a server action, since the page's own would have to wait for it.
    queryFn: () => apiFetch<ApprovalCount>("/api/v1/approvals/count"),
    enabled: mayDecide,
    staleTime: FRESH_MS,
    refetchOnWindowFocus: true,
  });
  useEffect(() => {
    void client.refetchQueries({ queryKey: queryKeys.waitingCount(), stale: true }, { cancelRefetch: false });
  }, [client, pathname]);
  return data?.to_decide ?? 0;
}

/** Counts again unless a page of the waiting requests bears the count out, so that the two never disagree. */
export function useCountFromList(page: ApprovalPage | undefined, isFirstPage: boolean): void {
  const client = useQueryClient();
  useEffect(() => {
    if (!page) return;
    const queryKey = queryKeys.waitingCount();
    const isWhole = isFirstPage && page.next_cursor === null;
    const listed = page.rows.filter((request) => request.can_decide).length;
    const counted = client.getQueryData<ApprovalCount>(queryKey)?.to_decide;
    if (!isWhole || listed !== counted) void client.invalidateQueries({ queryKey }, { cancelRefetch: false });
  }, [client, page, isFirstPage]);
}
