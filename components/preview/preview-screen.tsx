"use client";

import { Lock, ScanEye } from "lucide-react";
import { useQueryStates } from "nuqs";
import type { ReactElement } from "react";
import { LoadFailure } from "@/components/review/load-failure";
import { LoadingRows } from "@/components/review/loading-rows";
import type { BoundAction } from "@/components/review/use-action-query";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { Page } from "@/components/ui/page";
import type { Preview } from "@/lib/wire/preview";
import type { Viewer } from "@/lib/wire/viewer";
import { CompareScreen } from "./compare/compare-screen";
import { COMPARE_PARAMS } from "./compare/compare-url";
import { HeldBackBanner, PreviewBanner } from "./preview-banners";
import { Content } from "./preview-content";
import { PreviewControls } from "./preview-controls";
import { PreviewHeader } from "./preview-header";
import { type PreviewState, usePreview } from "./use-preview";
import { ViewTabs } from "./view-tabs";

const MOST_SUGGESTED_ROLES = 8;

export interface PreviewScreenProps {
  viewer: Viewer;
  actions: Record<"show" | "compare" | "choose", BoundAction>;
}

export function PreviewScreen({ viewer, actions }: PreviewScreenProps): ReactElement {
  const [params] = useQueryStates(COMPARE_PARAMS);
  return (
    <Page width="full">
      <PreviewHeader params={params} choose={actions.choose} />
      {params.compare ? (
        <CompareScreen action={actions.compare} />
      ) : (
        <OnePreview viewer={viewer} action={actions.show} />
      )}
    </Page>
  );
}

function OnePreview({ viewer, action }: { viewer: Viewer; action: BoundAction }): ReactElement {
  const state = usePreview(action);
  const { data, error } = state;
  const wayOut = { label: "Start over", href: "/preview" };
  return (
    <>
      {error && <LoadFailure title="The preview can't be shown" error={error} onRetry={state.reload} wayOut={wayOut} />}
      {!error && !data && <LoadingRows label="Loading the preview" />}
      {data && <PreviewControls preview={data} state={state} />}
      {data && (
        <div aria-busy={state.isStale} className="flex flex-col gap-3 aria-busy:opacity-60">
          <PreviewBody preview={data} viewer={viewer} state={state} />
        </div>
      )}
    </>
  );
}

function PreviewBody({
  preview,
  viewer,
  state,
}: {
  preview: Preview;
  viewer: Viewer;
  state: PreviewState;
}): ReactElement {
  const { subject, content, roles } = preview;
  if (!subject) {
    const suggestions = roles.slice(0, MOST_SUGGESTED_ROLES).map(({ name }) => (
      <ButtonLink key={name} href={state.hrefWith({ role: name })}>
        {name}
      </ButtonLink>
    ));
    return (
      <EmptyState icon={ScanEye} title="Choose a role or a person" actions={suggestions}>
        A preview is read-only, and never shows you more than your own role may read.
      </EmptyState>
    );
  }
  return (
    <>
      <PreviewBanner subject={subject} />
      <HeldBackBanner subject={subject} ownRole={viewer.role} />
      {content ? (
        <>
          <ViewTabs state={state} />
          <Content content={content} subject={subject} state={state} />
        </>
      ) : (
        <EmptyState icon={Lock} title="No model to show">
          The {subject.role} role opens no model that your own role can.
        </EmptyState>
      )}
    </>
  );
}
