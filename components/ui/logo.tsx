import type { ReactElement } from "react";

export function Logo({ className = "size-6" }: { className?: string }): ReactElement {
  return (
    <svg viewBox="0 0 32 32" aria-hidden="true" className={className}>
      <rect width="32" height="32" rx="8" className="fill-accent" />
      <g className="fill-on-fill">
        <path d="M8 10.5 24 7v3.5L8 14z" />
        <path d="M8 16 24 12.5V16L8 19.5z" opacity=".8" />
        <path d="M8 21.5 24 18v3.5L8 25z" opacity=".6" />
      </g>
    </svg>
  );
}
