import { ChevronLeft, ChevronRight, ChevronsLeft, type LucideIcon } from "lucide-react";
import type { ReactElement } from "react";
import { Button } from "@/components/ui/button";
import { Select } from "@/components/ui/select";
import { Skeleton } from "@/components/ui/skeleton";
import type { RecordPage } from "@/lib/wire/records";
import { countWords } from "./count-words";
import { cursorBefore, rememberStep } from "./cursor-trail";
import { DEFAULT_PAGE_SIZE, type ListState } from "./use-list-state";
import type { RecordList } from "./use-record-list";

const PAGE_SIZES = [25, DEFAULT_PAGE_SIZE, 100, 200];

export interface ListFooterProps {
  state: ListState;
  list: RecordList;
  page: RecordPage;
  maxRows: number;
}

export function ListFooter({ state, list, page, maxRows }: ListFooterProps): ReactElement {
  const sizes = [...new Set([...PAGE_SIZES.filter((size) => size <= maxRows), state.limit])].sort((a, b) => a - b);
  const next = list.isOutdated ? null : page.next_cursor;
  const previous = state.page === 1 ? null : state.page === 2 ? "" : cursorBefore(state.cursor);
  const total = typeof list.count === "string" ? undefined : list.count;

  function goToNext(cursor: string): void {
    rememberStep(state.cursor, cursor);
    state.goToPage(state.page + 1, cursor);
  }

  return (
    <nav aria-label="Pages" className="flex h-12 shrink-0 items-center gap-1.5 border-t px-4 sm:px-6">
      <p role="status" className="mr-auto flex items-center gap-2 text-muted tabular-nums">
        {!list.isOutdated && countWords((state.page - 1) * state.limit + 1, page.rows.length, total)}
        {(list.isOutdated || list.count === "loading") && <Skeleton className="h-3 w-14" />}
        {!list.isOutdated && list.count === "failed" && <span className="text-faint">(total unavailable)</span>}
      </p>
      <Select
        aria-label="Rows per page"
        className="mr-1.5 max-sm:hidden"
        value={state.limit}
        onChange={(event) => state.setLimit(Number(event.target.value))}
      >
        {sizes.map((size) => (
          <option key={size} value={size}>
            {size} per page
          </option>
        ))}
      </Select>
      <PageButton
        label="First page"
        icon={ChevronsLeft}
        cursor={state.page === 1 ? null : ""}
        onGo={(cursor) => state.goToPage(1, cursor)}
      />
      <PageButton
        label="Previous page"
        icon={ChevronLeft}
        cursor={previous}
        onGo={(cursor) => state.goToPage(state.page - 1, cursor)}
      />
      <PageButton label="Next page" icon={ChevronRight} cursor={next} onGo={goToNext} />
    </nav>
  );
}

interface PageButtonProps {
  label: string;
  icon: LucideIcon;
  /** Null when there is no such page. */
  cursor: string | null;
  onGo(cursor: string): void;
}

export function PageButton({ label, icon: Icon, cursor, onGo }: PageButtonProps): ReactElement {
  // Not `disabled`, which would drop the focus on reaching the last page.
  return (
    <Button
      size="icon"
      aria-label={label}
      title={label}
      aria-disabled={cursor === null}
      onClick={() => cursor !== null && onGo(cursor)}
    >
      <Icon />
    </Button>
  );
}
