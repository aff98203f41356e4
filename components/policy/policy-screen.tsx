"use client";

import { Database, FileCode } from "lucide-react";
import type { ReactElement } from "react";
import { Labelled } from "@/components/review/labelled";
import { LoadFailure } from "@/components/review/load-failure";
import { LoadingRows } from "@/components/review/loading-rows";
import { modelOptions } from "@/components/review/model-options";
import { Picker } from "@/components/review/picker";
import type { BoundAction } from "@/components/review/use-action-query";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { Page } from "@/components/ui/page";
import { PageHeader } from "@/components/ui/page-header";
import type { Viewer } from "@/lib/wire/viewer";
import { ChosenRule } from "./chosen-rule";
import { PolicyGrid } from "./policy-grid";
import { PolicySource } from "./policy-source";
import { RoleSummaries } from "./role-summaries";
import { type PolicyState, usePolicy } from "./use-policy";

export function PolicyScreen({ viewer, action }: { viewer: Viewer; action: BoundAction }): ReactElement {
  const state = usePolicy(action);
  return (
    <Page width="full">
      <PageHeader title="Policy" description="What each role may see and change, and the rule that says so." />
      <PolicyBody viewer={viewer} state={state} />
    </Page>
  );
}

function PolicyBody({ viewer, state }: { viewer: Viewer; state: PolicyState }): ReactElement {
  const { data, error, sections, chosen } = state;
  if (error) {
    const wayOut = { label: "Back to the policy", href: "/policy" };
    return <LoadFailure title="The policy can't be shown" error={error} onRetry={state.reload} wayOut={wayOut} />;
  }
  if (!data) return <LoadingRows label="Loading the policy" />;
  const { model, models, source, version } = data;
  if (!model) return <EmptyState icon={Database} title="The database has no tables" />;
  return (
    <>
      <Labelled label="Model" className="sm:w-72">
        {(id) => (
          <Picker
            id={id}
            subject="models"
            options={modelOptions(models)}
            value={model.name}
            placeholder={model.label}
            onChange={state.chooseModel}
          />
        )}
      </Labelled>
      <div
        aria-busy={state.isStale}
        className="grid grid-cols-1 items-start gap-4 aria-busy:opacity-60 xl:grid-cols-[minmax(0,2fr)_minmax(22rem,1fr)]"
      >
        <Card className="relative isolate max-h-[60dvh] overflow-auto xl:max-h-[calc(100dvh-14.5rem)]">
          <PolicyGrid key={model.name} model={model} sections={sections} chosen={chosen} onChoose={state.chooseEntry} />
        </Card>
        <Card className="flex h-128 flex-col overflow-hidden xl:row-span-2 xl:h-[calc(100dvh-14.5rem)] xl:min-h-80">
          <ChosenRule source={source.text} entry={chosen} />
          <div className="flex h-9 shrink-0 items-center gap-1.5 border-b bg-subtle px-4 text-muted text-xs">
            <FileCode className="size-3.5" />
            <h2 className="mr-auto truncate font-medium">{source.file}</h2>
            <span className="whitespace-nowrap text-faint">
              Version <code className="font-mono text-2xs">{version}</code>
            </span>
          </div>
          <PolicySource
            {...source}
            line={chosen?.decision.line ?? null}
            restingLine={model.roles.find((role) => role.access)?.reach.line ?? null}
          />
        </Card>
        <RoleSummaries model={model} viewer={viewer} />
      </div>
    </>
  );
}
