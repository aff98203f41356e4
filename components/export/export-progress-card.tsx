import clsx from "clsx";
import type { ReactElement } from "react";
import { Button } from "@/components/ui/button";
import { OVERLAY_CLASSES } from "@/components/ui/overlay";
import { ProgressBar } from "@/components/ui/progress-bar";
import { counted } from "@/lib/views/labels";
import type { ExportProgress } from "@/lib/wire/exports";

export interface ExportProgressCardProps {
  subject: string;
  progress: ExportProgress;
  onCancel(): void;
}

export function ExportProgressCard({ subject, progress, onCancel }: ExportProgressCardProps): ReactElement {
  const { written, total } = progress;
  return (
    <section
      aria-label="Export"
      className={clsx(
        OVERLAY_CLASSES,
        "fixed right-4 bottom-16 z-50 flex w-80 max-w-[calc(100vw-2rem)] flex-col gap-2 p-3",
      )}
    >
      <div className="flex items-center justify-between gap-3">
        <div>
          <p role="status" className="font-medium">
            Exporting {subject}
          </p>
          <p className="text-muted text-xs tabular-nums">{inWords(progress)}</p>
        </div>
        <Button size="sm" onClick={onCancel}>
          Cancel
        </Button>
      </div>
      <ProgressBar label="Records exported" done={written} total={total} text={inWords(progress)} />
    </section>
  );
}

function inWords({ written, total }: ExportProgress): string {
  if (total !== null) return `${written.toLocaleString("en-US")} of about ${counted(total, "record")}`;
  return written === 0 ? "Starting…" : `${counted(written, "record")} so far`;
}
