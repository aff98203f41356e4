import { useQuery } from "@tanstack/react-query";
import { unwrapAction } from "@/components/api/api-fetch";
import { queryKeys } from "@/components/api/query-keys";
import type { BoundAction } from "@/components/review/use-action-query";
import { stringifyJson } from "@/lib/views/json-text";
import type { ApprovalPage, ApprovalQuery } from "@/lib/wire/approvals";

const FRESH_MS = 30_000;

export interface LoadedRequests {
  query: ApprovalQuery;
  /** What the page came with: the reply of `list` to `query`. */
  reply: string;
  loadedAt: number;
}

/** A record's pending requests, or undefined if they could not be read. */
export function usePendingRequests(
  { query, reply, loadedAt }: LoadedRequests,
  list: BoundAction,
): ApprovalPage | undefined {
  const input = stringifyJson(query);
  const { data } = useQuery({
    queryKey: [...queryKeys.approvals(), input, loadedAt],
    queryFn: () => list(input),
    initialData: reply,
    select: pageIn,
    staleTime: FRESH_MS,
    refetchOnWindowFocus: true,
  });
  return data;
}

function pageIn(reply: string): ApprovalPage | undefined {
  try {
    return unwrapAction<ApprovalPage>(reply);
  } catch {
    return undefined;
  }
}
