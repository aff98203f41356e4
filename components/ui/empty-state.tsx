import type { LucideIcon } from "lucide-react";
import type { ReactElement, ReactNode } from "react";

export interface EmptyStateProps {
  icon: LucideIcon;
  title: string;
  /** `h1` where this is the whole page. */
  heading?: "h1" | "h2" | "h3";
  children?: ReactNode;
  actions?: ReactNode;
}

export function EmptyState({
  icon: Icon,
  title,
  heading: Heading = "h2",
  children,
  actions,
}: EmptyStateProps): ReactElement {
  return (
    <div className="mx-auto flex max-w-md flex-col items-center px-6 py-16 text-center sm:py-24">
      <span className="mb-4 grid size-10 place-items-center rounded-lg border bg-subtle text-muted shadow-control">
        <Icon className="size-5" />
      </span>
      <Heading className="wrap-anywhere font-semibold text-base">{title}</Heading>
      {children && <div className="wrap-anywhere mt-1 text-balance text-muted">{children}</div>}
      {actions && <div className="mt-5 flex flex-wrap justify-center gap-2">{actions}</div>}
    </div>
  );
}
