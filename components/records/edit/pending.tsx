import type { UseQueryResult } from "@tanstack/react-query";
import type { ReactElement } from "react";
import { toApiError } from "@/components/api/api-error";
import { Banner } from "@/components/ui/banner";
import { Button } from "@/components/ui/button";
import { Skeleton } from "@/components/ui/skeleton";

const GONE = "The record may have been deleted, or it may lie outside what your role can reach.";

/** Stands in for a form until what it needs has been read. */
export function Pending({ queries }: { queries: UseQueryResult[] }): ReactElement {
  const failed = queries.find(({ error }) => error);
  if (!failed) {
    return (
      <div role="status" aria-label="Loading the form" className="space-y-3 py-3">
        <Skeleton className="h-3 w-1/3" />
        <Skeleton className="h-8" />
      </div>
    );
  }
  const { code, message } = toApiError(failed.error);
  const retry = (
    <Button busy={failed.isFetching} onClick={() => failed.refetch()}>
      Try again
    </Button>
  );
  return (
    <Banner tone="danger" title="This could not be loaded" className="mb-3" actions={code !== "NOT_FOUND" && retry}>
      {code === "NOT_FOUND" ? GONE : message}
    </Banner>
  );
}
