import type { UseQueryResult } from "@tanstack/react-query";
import type { LucideIcon } from "lucide-react";
import { type ReactElement, type ReactNode, useId } from "react";
import { toApiError } from "@/components/api/api-error";
import { RelativeTime } from "@/components/approvals/relative-time";
import { Button } from "@/components/ui/button";
import { Link } from "@/components/ui/link";
import { Skeleton } from "@/components/ui/skeleton";

export interface HomeLine {
  id: string;
  href: string;
  title: string;
  note: string;
  timestamp: string;
}

interface HomePanelProps {
  title: string;
  icon: LucideIcon;
  /** Undefined until they have loaded. */
  lines: HomeLine[] | undefined;
  query: Pick<UseQueryResult, "error" | "refetch">;
  whenEmpty: string;
  action?: ReactNode;
}

export function HomePanel({ title, icon: Icon, action, ...content }: HomePanelProps): ReactElement {
  const headingId = useId();
  return (
    <section aria-labelledby={headingId} className="min-w-0 rounded-lg border bg-surface shadow-control">
      <div className="flex h-10 items-center gap-2 border-b px-3.5">
        <Icon className="text-faint" />
        <h2 id={headingId} className="flex-1 truncate font-medium">
          {title}
        </h2>
        {action}
      </div>
      {/* Side by side they keep one height, so that the models below don't move under the pointer as these load. */}
      <div className="flex flex-col overflow-y-auto xl:h-64">
        <Content {...content} />
      </div>
    </section>
  );
}

function Content({ lines, query, whenEmpty }: Omit<HomePanelProps, "title" | "icon">): ReactElement {
  if (query.error) {
    return (
      <div role="alert" className="m-auto flex flex-col items-center gap-2 p-5 text-center text-muted">
        {toApiError(query.error).message}
        <Button size="sm" onClick={() => void query.refetch()}>
          Try again
        </Button>
      </div>
    );
  }
  if (!lines) {
    return (
      <div aria-busy className="flex flex-col gap-3 p-5">
        <Skeleton className="h-3 w-2/3" />
        <Skeleton className="h-3 w-1/2" />
      </div>
    );
  }
  if (lines.length === 0) return <p className="m-auto max-w-72 text-balance p-5 text-center text-muted">{whenEmpty}</p>;
  return (
    <ul className="p-1.5">
      {lines.map(({ id, href, title, note, timestamp }) => (
        <li key={id} className="relative rounded-md px-2 py-1 hover:bg-hover">
          <Link href={href} className="block truncate rounded-xs font-medium after:absolute after:inset-0">
            {title}
          </Link>
          <p className="flex justify-between gap-3 text-muted text-xs">
            <span className="truncate">{note}</span>
            <span className="shrink-0">
              <RelativeTime timestamp={timestamp} isPast />
            </span>
          </p>
        </li>
      ))}
    </ul>
  );
}
