"use client";

import type { ReactElement } from "react";
import { LoadFailure } from "@/components/review/load-failure";
import { LoadingRows } from "@/components/review/loading-rows";
import { Panel } from "@/components/review/panel";
import { type BoundAction, useActionQuery } from "@/components/review/use-action-query";
import { Button } from "@/components/ui/button";
import { Page } from "@/components/ui/page";
import { PageHeader } from "@/components/ui/page-header";
import type { InstanceList } from "@/lib/wire/instances";
import { PolicyTabs } from "../policy-tabs";
import { InstanceTable } from "./instance-table";
import { VersionsWarning } from "./versions-banner";

export function InstancesScreen({ action }: { action: BoundAction }): ReactElement {
  return (
    <Page width="full">
      <PageHeader title="Policy" description="The servers on this database, and the version that each enforces." />
      <PolicyTabs />
      <InstancesBody action={action} />
    </Page>
  );
}

function InstancesBody({ action }: { action: BoundAction }): ReactElement {
  const { data, error, isFetching, reload } = useActionQuery<InstanceList>("instances", action, {});
  if (error) {
    const wayOut = { label: "Back to the rules", href: "/policy" };
    return <LoadFailure title="The instances can't be shown" error={error} onRetry={reload} wayOut={wayOut} />;
  }
  if (!data) return <LoadingRows label="Loading the instances" />;
  const refresh = (
    <Button size="sm" onClick={reload}>
      Refresh
    </Button>
  );
  return (
    <div aria-busy={isFetching} className="flex flex-col gap-4 aria-busy:opacity-60">
      {data.policies_differ && <VersionsWarning />}
      <Panel title="Instances" actions={refresh}>
        <InstanceTable list={data} />
      </Panel>
    </div>
  );
}
