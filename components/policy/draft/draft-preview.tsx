import { QueryClientProvider } from "@tanstack/react-query";
import { Lock, ScanEye } from "lucide-react";
import { type ReactElement, useState } from "react";
import { createQueryClient } from "@/components/api/query-client";
import { HeldBackBanner } from "@/components/preview/preview-banners";
import { Content } from "@/components/preview/preview-content";
import { PreviewControls } from "@/components/preview/preview-controls";
import { type PreviewState, usePreview } from "@/components/preview/use-preview";
import { ViewTabs } from "@/components/preview/view-tabs";
import { LoadFailure } from "@/components/review/load-failure";
import { LoadingRows } from "@/components/review/loading-rows";
import type { BoundAction } from "@/components/review/use-action-query";
import { Banner } from "@/components/ui/banner";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import type { JsonObject } from "@/lib/views/json";
import { parseJson, stringifyJson } from "@/lib/views/json-text";
import type { Preview } from "@/lib/wire/preview";
import { draftPreviewHref, underDraft } from "./draft-preview-href";

const MOST_SUGGESTED_ROLES = 8;

export interface DraftPreviewProps {
  action: BoundAction;
  draft: string;
  ownRole: string;
}

/** It has a cache of its own, so that it never shows a preview made under another policy. Key it by the draft. */
export function DraftPreview(props: DraftPreviewProps): ReactElement {
  const [queryClient] = useState(createQueryClient);
  return (
    <QueryClientProvider client={queryClient}>
      <PreviewUnderDraft {...props} />
    </QueryClientProvider>
  );
}

function PreviewUnderDraft({ action, draft, ownRole }: DraftPreviewProps): ReactElement {
  const plain = usePreview((input) => action(stringifyJson({ ...(parseJson(input) as JsonObject), draft })));
  const state: PreviewState = {
    ...plain,
    hrefWith: (changes) => underDraft(plain.hrefWith(changes)),
    recordHref: (model, key) => underDraft(plain.recordHref(model, key)),
  };
  const { data, error, isStale, reload } = state;
  if (error) {
    const wayOut = { label: "Start over", href: draftPreviewHref({}) };
    return <LoadFailure title="The preview can't be shown" error={error} onRetry={reload} wayOut={wayOut} />;
  }
  if (!data) return <LoadingRows label="Loading the preview" />;
  return (
    <>
      <PreviewControls preview={data} state={state} />
      <div aria-busy={isStale} className="flex flex-col gap-3 aria-busy:opacity-60">
        <PreviewBody preview={data} state={state} ownRole={ownRole} />
      </div>
    </>
  );
}

function PreviewBody(props: { preview: Preview; state: PreviewState; ownRole: string }): ReactElement {
  const { preview, state, ownRole } = props;
  const { subject, content, roles } = preview;
  if (!subject) {
    const suggestions = roles.slice(0, MOST_SUGGESTED_ROLES).map(({ name }) => (
      <ButtonLink key={name} href={state.hrefWith({ role: name })}>
        {name}
      </ButtonLink>
    ));
    return (
      <EmptyState icon={ScanEye} title="Choose a role or a person" actions={suggestions}>
        Whatever the draft says, you see no more than your present role may read.
      </EmptyState>
    );
  }
  const { role, person } = subject;
  return (
    <>
      <Banner role="status" tone="warning" icon={ScanEye}>
        <strong className="font-semibold">
          Previewing as {person === null ? `the ${role} role` : `${person}, in the ${role} role`}, under your draft.
        </strong>{" "}
        The draft is not in force, and what you open is recorded under your name.
      </Banner>
      <HeldBackBanner subject={subject} ownRole={ownRole} />
      {content ? (
        <>
          <ViewTabs state={state} />
          <Content content={content} subject={subject} state={state} />
        </>
      ) : (
        <EmptyState icon={Lock} title="No model to show">
          Under the draft, the {role} role opens no model that your own role can.
        </EmptyState>
      )}
    </>
  );
}
