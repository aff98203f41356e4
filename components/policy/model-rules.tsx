import { Database, FileCode } from "lucide-react";
import { type ReactElement, useRef } from "react";
import { LoadFailure } from "@/components/review/load-failure";
import { LoadingRows } from "@/components/review/loading-rows";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import type { Viewer } from "@/lib/wire/viewer";
import { ChosenRule } from "./chosen-rule";
import { PolicyGrid } from "./grid/policy-grid";
import { SectionLinks } from "./grid/section-links";
import { ModelToolbar } from "./model-toolbar";
import type { PolicyActions } from "./policy-actions";
import { PolicySource } from "./policy-source";
import { RoleSummaries } from "./role-summaries";
import { UnnamedPanel } from "./unnamed/unnamed-panel";
import { usePolicy } from "./use-policy";
import { ViewDialog } from "./views/view-dialog";
import { WHOLE_VIEW } from "./views/view-labels";

/** One model's rules for every role, beside the file. */
export function ModelRules({ viewer, actions }: { viewer: Viewer; actions: PolicyActions }): ReactElement {
  const state = usePolicy(actions.describe);
  const box = useRef<HTMLDivElement>(null);
  const { data, error, shown, sections, chosen, openView, chooseView } = state;
  if (error) {
    const wayOut = { label: "Back to the policy", href: "/policy" };
    return <LoadFailure title="The policy can't be shown" error={error} onRetry={state.reload} wayOut={wayOut} />;
  }
  if (!data) return <LoadingRows label="Loading the policy" />;
  const { model, models, source, version } = data;
  if (!model || !shown) return <EmptyState icon={Database} title="The database has no tables" />;
  return (
    <>
      <ModelToolbar model={model} models={models} state={state} />
      <div
        aria-busy={state.isStale}
        className="grid grid-cols-1 items-start gap-4 aria-busy:opacity-60 xl:grid-cols-[minmax(0,5fr)_minmax(21rem,2fr)]"
      >
        <Card className="flex max-h-[60dvh] flex-col overflow-hidden xl:max-h-[calc(100dvh-17.5rem)] xl:min-h-80">
          <SectionLinks sections={sections} box={box} />
          <div key={model.name} ref={box} className="relative isolate overflow-auto">
            <PolicyGrid model={shown} sections={sections} chosen={chosen} onChoose={state.chooseEntry} />
          </div>
        </Card>
        <Card className="flex h-128 flex-col overflow-hidden xl:h-[calc(100dvh-17.5rem)] xl:min-h-80">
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
            restingLine={shown.roles.find((role) => role.access)?.reach.line ?? null}
          />
        </Card>
        <div className="col-span-full grid grid-cols-1 items-start gap-4 xl:grid-cols-2">
          <RoleSummaries model={shown} viewer={viewer} onOpenViews={(role) => chooseView({ role, view: WHOLE_VIEW })} />
          <UnnamedPanel model={model} />
        </div>
      </div>
      {openView && <ViewDialog action={actions.roleView} model={model} {...openView} onChange={chooseView} />}
    </>
  );
}
