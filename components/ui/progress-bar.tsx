import type { ReactElement } from "react";

export interface ProgressBarProps {
  label: string;
  done: number;
  /** Null while it is not known. */
  total: number | null;
  /** How far it has come, in words. */
  text: string;
}

export function ProgressBar({ label, done, total, text }: ProgressBarProps): ReactElement {
  const percent = total ? Math.min(100, Math.floor((done / total) * 100)) : undefined;
  return (
    <div
      role="progressbar"
      aria-label={label}
      aria-valuenow={percent}
      aria-valuetext={text}
      className="h-1.5 overflow-hidden rounded-full bg-active"
    >
      <div className="h-full bg-accent motion-safe:transition-[width]" style={{ width: `${percent ?? 0}%` }} />
    </div>
  );
}
