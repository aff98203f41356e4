import { ChevronRight } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { Link } from "./link";

export interface PageHeaderProps {
  title: ReactNode;
  description?: ReactNode;
  /** The pages above this one. */
  breadcrumbs?: { label: string; href: string }[];
  /** Shown beside the title. */
  badges?: ReactNode;
  actions?: ReactNode;
}

export function PageHeader({ title, description, breadcrumbs, badges, actions }: PageHeaderProps): ReactElement {
  return (
    <div>
      {breadcrumbs && (
        <nav aria-label="Breadcrumb" className="mb-0.5 flex flex-wrap items-center gap-1 text-muted">
          {breadcrumbs.map(({ label, href }) => (
            <span key={href} className="flex min-w-0 items-center gap-1">
              <Link href={href} className="truncate rounded-xs hover:text-ink">
                {label}
              </Link>
              <ChevronRight className="size-3.5 text-faint" />
            </span>
          ))}
        </nav>
      )}
      <div className="flex min-h-8 flex-wrap items-center justify-between gap-x-4 gap-y-2">
        <div className="flex min-w-0 flex-wrap items-center gap-x-2.5 gap-y-1">
          <h1 className="wrap-anywhere font-semibold text-xl tracking-tight">{title}</h1>
          {badges}
        </div>
        {actions && <div className="flex flex-wrap items-center gap-2">{actions}</div>}
      </div>
      {description && <div className="wrap-anywhere mt-0.5 max-w-3xl text-muted">{description}</div>}
    </div>
  );
}
