"use client";

import { useQueryStates } from "nuqs";
import type { ReactElement } from "react";
import { LoadFailure } from "@/components/review/load-failure";
import { LoadingRows } from "@/components/review/loading-rows";
import { type BoundAction, useActionQuery } from "@/components/review/use-action-query";
import { Page } from "@/components/ui/page";
import { PageHeader } from "@/components/ui/page-header";
import type { PolicyHistory } from "@/lib/wire/policy-history";
import { PolicyTabs } from "../policy-tabs";
import { HISTORY_PARAMS, historyHref } from "./history-url";
import { VersionList } from "./version-list";
import { VersionView } from "./version-view";

export function HistoryScreen({ action }: { action: BoundAction }): ReactElement {
  return (
    <Page width="full">
      <PageHeader title="Policy" description="Each version that has been in force, and who gained or lost by it." />
      <PolicyTabs />
      <HistoryBody action={action} />
    </Page>
  );
}

function HistoryBody({ action }: { action: BoundAction }): ReactElement {
  const [params] = useQueryStates(HISTORY_PARAMS);
  const request = Object.fromEntries(Object.entries(params).filter(([, value]) => value !== null));
  const { data, error, isStale, reload } = useActionQuery<PolicyHistory>("policy-history", action, request);
  if (error) {
    const wayOut = { label: "Back to the history", href: historyHref({}) };
    return <LoadFailure title="This version can't be shown" error={error} onRetry={reload} wayOut={wayOut} />;
  }
  if (!data) return <LoadingRows label="Loading the policy's history" />;
  return (
    <div
      aria-busy={isStale}
      className="grid grid-cols-1 items-start gap-4 aria-busy:opacity-60 lg:grid-cols-[20rem_minmax(0,1fr)]"
    >
      <VersionList history={data} before={params.before} />
      {data.chosen && <VersionView key={data.chosen.id} entry={data.chosen} />}
    </div>
  );
}
