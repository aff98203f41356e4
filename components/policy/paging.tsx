import { ArrowLeft, ChevronLeft, ChevronRight } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { PageButton } from "@/components/records/list-footer";
import { Button } from "@/components/ui/button";
import type { PageOf } from "@/lib/wire/policy";

/** What a list that takes the grid's place is given. */
export interface Paging {
  page: number;
  onPage(page: number): void;
  onLeave(): void;
}

export function ListHeading({ onLeave, children }: Pick<Paging, "onLeave"> & { children: ReactNode }): ReactElement {
  return (
    <div className="flex flex-wrap items-center justify-between gap-2">
      <p role="status" className="wrap-anywhere min-w-0 max-w-3xl text-muted">
        {children}
      </p>
      <Button onClick={onLeave}>
        <ArrowLeft className="size-3.5" /> Back to the grid
      </Button>
    </div>
  );
}

export function Pager({ page, pages, onPage }: PageOf & Pick<Paging, "onPage">): ReactElement | null {
  if (pages === 1) return null;
  const onGo = (target: string): void => onPage(Number(target));
  return (
    <nav aria-label="Pages" className="flex items-center gap-1.5">
      <span className="mr-auto text-muted tabular-nums">
        Page {page} of {pages}
      </span>
      <PageButton label="Previous page" icon={ChevronLeft} cursor={page > 1 ? String(page - 1) : null} onGo={onGo} />
      <PageButton label="Next page" icon={ChevronRight} cursor={page < pages ? String(page + 1) : null} onGo={onGo} />
    </nav>
  );
}
