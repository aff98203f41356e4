"use client";

import type { ReactElement } from "react";
import { useState } from "react";
import { PolicyTabs } from "@/components/policy/policy-tabs";
import { LoadFailure } from "@/components/review/load-failure";
import { LoadingRows } from "@/components/review/loading-rows";
import { type BoundAction, useActionQuery } from "@/components/review/use-action-query";
import { Page } from "@/components/ui/page";
import { PageHeader } from "@/components/ui/page-header";
import type { DraftBase } from "@/lib/wire/drafts";
import type { Viewer } from "@/lib/wire/viewer";
import { type DraftActions, DraftWorkspace } from "./draft-workspace";

export interface DraftScreenProps {
  viewer: Viewer;
  actions: DraftActions & { base: BoundAction };
}

export function DraftScreen({ viewer, actions }: DraftScreenProps): ReactElement {
  const { data, error, reload } = useActionQuery<DraftBase>("draft base", actions.base, {});
  // A later failure, such as an expired sign-in, must not take the editor away.
  const [base, setBase] = useState(data);
  if (data && data !== base) setBase(data);
  const wayOut = { label: "Back to the policy", href: "/policy" };
  return (
    <Page width="full">
      <PageHeader title="Policy" description="Try out a change, see what it would do, and download the file." />
      <PolicyTabs />
      {base && (
        <DraftWorkspace key={viewer.email} viewer={viewer} base={base} actions={actions} onNewVersion={reload} />
      )}
      {!base && error && (
        <LoadFailure title="The policy can't be shown" error={error} onRetry={reload} wayOut={wayOut} />
      )}
      {!base && !error && <LoadingRows label="Loading the policy" />}
    </Page>
  );
}
