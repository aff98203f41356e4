import { ChevronLeft, ChevronRight, ChevronsLeft } from "lucide-react";
import type { ReactElement } from "react";
import { cursorBefore, rememberStep } from "@/components/records/cursor-trail";
import { PageButton } from "@/components/records/list-footer";

export interface CursorPagerProps {
  /** Null on the first page. */
  cursor: string | null;
  nextCursor: string | null;
  rowCount: number;
  onChange(cursor: string | null): void;
}

/** Paging for rows that have no count. */
export function CursorPager({ cursor, nextCursor, rowCount, onChange }: CursorPagerProps): ReactElement {
  const goBack = (target: string): void => onChange(target || null);
  const goForward = (target: string): void => {
    rememberStep(cursor ?? "", target);
    onChange(target);
  };
  return (
    <nav aria-label="Pages" className="flex h-12 items-center gap-1.5 px-4 sm:px-6">
      <span className="mr-auto text-muted tabular-nums">{rowCount} on this page</span>
      <PageButton label="First page" icon={ChevronsLeft} cursor={cursor === null ? null : ""} onGo={goBack} />
      <PageButton label="Previous page" icon={ChevronLeft} cursor={cursor && cursorBefore(cursor)} onGo={goBack} />
      {/* While the next page loads, the rows on show still point to it. */}
      <PageButton
        label="Next page"
        icon={ChevronRight}
        cursor={nextCursor === cursor ? null : nextCursor}
        onGo={goForward}
      />
    </nav>
  );
}
