import clsx from "clsx";
import type { ReactElement, ReactNode } from "react";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { auditHref, type GivenFilters } from "./audit-url";

const TABS = [
  { tab: "log", label: "Log", path: "/audit", takesFilters: true },
  { tab: "overview", label: "Overview", path: "/audit/overview", takesFilters: true },
  { tab: "integrity", label: "Integrity", path: "/audit/integrity", takesFilters: false },
] as const;

export interface AuditHeaderProps {
  tab: (typeof TABS)[number]["tab"];
  description: ReactNode;
  actions?: ReactNode;
  /** Shown at the end of the tabs' line. */
  shortcuts?: ReactNode;
  /** Carried between the log and the overview. */
  filters?: GivenFilters;
}

/** The title and the tabs that the audit pages share. */
export function AuditHeader({
  tab: current,
  description,
  actions,
  shortcuts,
  filters = {},
}: AuditHeaderProps): ReactElement {
  return (
    <div className="flex flex-col gap-2">
      <PageHeader title="Audit log" description={description} actions={actions} />
      <div className="flex flex-wrap-reverse items-center justify-between gap-x-5 shadow-[inset_0_-1px_var(--color-line)]">
        <nav aria-label="Audit pages" className="flex gap-5">
          {TABS.map(({ tab, label, path, takesFilters }) => (
            <Link
              key={tab}
              href={takesFilters ? auditHref(filters, path) : path}
              aria-current={tab === current ? "page" : undefined}
              className={clsx(
                "flex h-9 items-center border-b-2 px-0.5 font-medium -outline-offset-2",
                tab === current ? "border-accent" : "border-transparent text-muted hover:text-ink",
              )}
            >
              {label}
            </Link>
          ))}
        </nav>
        {shortcuts && <div className="-mx-2.5 flex flex-wrap">{shortcuts}</div>}
      </div>
    </div>
  );
}
