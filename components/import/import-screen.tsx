"use client";

import type { ReactElement } from "react";
import { pagePaths } from "@/components/api/paths";
import { useLeaveGuard } from "@/components/shell/leave-guard";
import { NoAccess } from "@/components/shell/no-access";
import { READ_ONLY_PREVIEW, useIsViewingAs } from "@/components/shell/view-as-context";
import { Page } from "@/components/ui/page";
import { PageHeader } from "@/components/ui/page-header";
import type { ModelDescription } from "@/lib/wire/models";
import { ColumnsStep } from "./columns-step";
import { DoneStep } from "./done-step";
import { FileChooser } from "./file-chooser";
import { ReviewStep } from "./review-step";
import { StepFooter } from "./step-footer";
import { useImport } from "./use-import";

export function ImportScreen({ model }: { model: ModelDescription }): ReactElement {
  const work = useImport(model.name);
  const { file, reply, approval, running } = work;
  const outcome = reply?.outcome;
  const isDone = approval !== undefined || reply?.committed === true;
  useLeaveGuard(!isDone && (running?.mode === "commit" || work.options.mapping !== undefined));
  if (useIsViewingAs()) return <NoAccess message={READ_ONLY_PREVIEW} />;
  return (
    <Page>
      <div className="flex max-w-5xl flex-col gap-5">
        <PageHeader
          title="Import"
          breadcrumbs={[{ label: model.label, href: pagePaths.list(model.name) }]}
          description="You see what would change before anything does. Then every row is imported, or none."
        />
        {!isDone && <FileChooser file={file} disabled={running?.mode === "commit"} onChoose={work.choose} />}
        {!file && <StepFooter work={work} />}
        {file && !outcome && <ColumnsStep model={model} work={work} />}
        {outcome && !isDone && <ReviewStep model={model} work={work} reply={reply} outcome={outcome} />}
        {outcome && isDone && (
          <DoneStep model={model.name} counts={outcome.counts} approval={approval} onAnother={work.startOver} />
        )}
      </div>
    </Page>
  );
}
