import type { ReactElement, ReactNode } from "react";
import { Banner } from "@/components/ui/banner";
import { Button } from "@/components/ui/button";
import { ProgressBar } from "@/components/ui/progress-bar";
import { counted } from "@/lib/views/labels";
import type { ImportMode } from "@/lib/wire/imports";
import type { Import } from "./use-import";

const TASKS: Record<ImportMode, string> = { inspect: "Reading the file", dry_run: "Checking", commit: "Importing" };

/** A step's buttons, with its progress or its failure. It stays in view under a long table. */
export function StepFooter({ work, children }: { work: Import; children?: ReactNode }): ReactElement {
  const { running, failure } = work;
  const { done = 0, total = null } = running?.progress ?? {};
  const howFar = total === null ? "" : `${done.toLocaleString("en-US")} of ${counted(total, "row")}`;
  return (
    <div className="sticky bottom-0 z-10 flex flex-col gap-3 bg-canvas py-3">
      {failure && <Banner tone="danger">{failure.message}</Banner>}
      {running && <ProgressBar label={TASKS[running.mode]} done={done} total={total} text={howFar || "Starting"} />}
      <div className="flex flex-wrap items-center gap-2">
        {children}
        {running && <Button onClick={work.cancel}>Cancel</Button>}
        <p className="text-muted tabular-nums">
          <span role="status">{running && `${TASKS[running.mode]}…`}</span> {howFar}
        </p>
      </div>
    </div>
  );
}
