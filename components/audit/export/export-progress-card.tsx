import clsx from "clsx";
import type { ReactElement } from "react";
import { Button } from "@/components/ui/button";
import { OVERLAY_CLASSES } from "@/components/ui/overlay";
import type { ExportProgress } from "@/lib/wire/exports";

export interface ExportProgressCardProps {
  progress: ExportProgress;
  onCancel(): void;
}

export function ExportProgressCard({ progress, onCancel }: ExportProgressCardProps): ReactElement {
  const { written, total } = progress;
  const percent = total ? Math.min(100, Math.floor((written / total) * 100)) : undefined;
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
            Exporting the audit log
          </p>
          <p className="text-muted text-xs tabular-nums">{inWords(progress)}</p>
        </div>
        <Button size="sm" onClick={onCancel}>
          Cancel
        </Button>
      </div>
      <div
        role="progressbar"
        aria-label="Records exported"
        aria-valuenow={percent}
        aria-valuetext={inWords(progress)}
        className="h-1.5 overflow-hidden rounded-full bg-active"
      >
        <div className="h-full bg-accent motion-safe:transition-[width]" style={{ width: `${percent ?? 0}%` }} />
      </div>
    </section>
  );
}

export function recordsInWords(count: number): string {
  return count === 1 ? "1 record" : `${count.toLocaleString("en-US")} records`;
}

function inWords({ written, total }: ExportProgress): string {
  if (total !== null) return `${written.toLocaleString("en-US")} of about ${recordsInWords(total)}`;
  return written === 0 ? "Starting…" : `${recordsInWords(written)} so far`;
}
