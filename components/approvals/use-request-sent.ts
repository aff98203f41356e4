import { useQueryClient } from "@tanstack/react-query";
import { pagePaths } from "@/components/api/paths";
import { queryKeys } from "@/components/api/query-keys";
import { toast } from "@/components/ui/toast";
import type { Approval } from "@/lib/wire/approvals";

/** Tells the operator that what they did became a request, and brings the record's pending requests up to date. */
export function useRequestSent(): (request: Approval) => void {
  const client = useQueryClient();
  return ({ id }) => {
    void client.invalidateQueries({ queryKey: queryKeys.approvals() });
    toast("Sent for approval. Nothing has changed yet.", "success", {
      label: "View request",
      href: pagePaths.request(id),
    });
  };
}
