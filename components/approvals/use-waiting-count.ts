import { useQuery, useQueryClient } from "@tanstack/react-query";
import { usePathname } from "next/navigation";
import { useCallback, useEffect, useState } from "react";
import { unwrapAction } from "@/components/api/api-fetch";
import { queryKeys } from "@/components/api/query-keys";
import type { BoundAction } from "@/components/review/use-action-query";
import type { ApprovalCount } from "@/lib/wire/approvals";

const FRESH_MS = 60_000;

/**
 * How many requests wait for this person, or 0 without `action`. No timer asks: it is counted again after a decision,
 * and at most once a minute on a move to another page or a return to the tab.
 */
export function useWaitingCount(action: BoundAction | undefined): number {
  const client = useQueryClient();
  const pathname = usePathname();
  const [hasStarted, setStarted] = useState(false);
  useEffect(() => {
    // A browser runs server actions in turn, so the page's own go first.
    const timer = setTimeout(() => {
      setStarted(true);
      void client.refetchQueries({ queryKey: queryKeys.waitingCount(), stale: true }, { cancelRefetch: false });
    });
    return () => clearTimeout(timer);
  }, [client, pathname]);
  const { data } = useQuery({
    queryKey: queryKeys.waitingCount(),
    queryFn: async () => (action ? unwrapAction<ApprovalCount>(await action("{}")).to_decide : 0),
    enabled: hasStarted && action !== undefined,
    staleTime: FRESH_MS,
    refetchOnWindowFocus: true,
  });
  return data ?? 0;
}

export function useRecount(): () => void {
  const client = useQueryClient();
  return useCallback(
    () => void client.invalidateQueries({ queryKey: queryKeys.waitingCount() }, { cancelRefetch: false }),
    [client],
  );
}
