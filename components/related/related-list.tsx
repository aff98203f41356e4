import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { ChevronLeft, ChevronRight } from "lucide-react";
import { type ReactElement, useState } from "react";
import { toApiError } from "@/components/api/api-error";
import { apiFetch } from "@/components/api/api-fetch";
import { apiPaths, pagePaths } from "@/components/api/paths";
import { queryKeys } from "@/components/api/query-keys";
import { countWords } from "@/components/records/count-words";
import { Banner } from "@/components/ui/banner";
import { Button, ButtonLink } from "@/components/ui/button";
import { Skeleton } from "@/components/ui/skeleton";
import type { JsonObject } from "@/lib/views/json";
import type { ModelDescription } from "@/lib/wire/models";
import type { Filter, ListQuery, RecordCount, RecordPage } from "@/lib/wire/records";
import { AddRelated } from "./add-related";
import { RelatedTable } from "./related-table";

interface RelatedListProps {
  target: ModelDescription;
  /** The reference, as the related records hold it. */
  link: JsonObject;
  filters: Filter[];
  count: RecordCount | undefined;
  /** The page to return to after adding one. */
  back: string;
}

const PAGE_SIZE = 10;

export function RelatedList({ target, link, filters, count, back }: RelatedListProps): ReactElement {
  const [cursors, setCursors] = useState<string[]>([]);
  const limit = Math.min(PAGE_SIZE, target.max_rows);
  const query: ListQuery = { filters, limit, cursor: cursors.at(-1), labels: true };
  const {
    data: page,
    error,
    isPlaceholderData,
  } = useQuery({
    queryKey: queryKeys.list(target.name, query),
    queryFn: ({ signal }) => apiFetch<RecordPage>(apiPaths.records(target.name), { query, signal }),
    placeholderData: keepPreviousData,
  });
  if (error) return <RelatedFailure error={error} />;
  if (!page) return <Skeleton className="h-24" />;
  const next = isPlaceholderData ? null : page.next_cursor;
  const hasRows = page.rows.length > 0;
  return (
    <div className="flex flex-col gap-2">
      {hasRows && <RelatedTable target={target} rows={page.rows} link={link} />}
      <div className="flex flex-wrap items-center gap-1.5">
        <p className="mr-auto text-muted tabular-nums" aria-live="polite">
          {hasRows ? countWords(cursors.length * limit + 1, page.rows.length, count) : "None that you can see."}
        </p>
        {(cursors.length > 0 || page.next_cursor) && (
          <>
            <Button
              size="icon"
              variant="ghost"
              aria-label="Previous page"
              aria-disabled={cursors.length === 0}
              onClick={() => setCursors(cursors.slice(0, -1))}
            >
              <ChevronLeft />
            </Button>
            <Button
              size="icon"
              variant="ghost"
              aria-label="Next page"
              aria-disabled={next === null}
              onClick={() => next && setCursors([...cursors, next])}
            >
              <ChevronRight />
            </Button>
          </>
        )}
        {hasRows && (
          <ButtonLink size="sm" href={pagePaths.filtered(target.name, filters)}>
            Open as a list
          </ButtonLink>
        )}
        <AddRelated target={target} link={link} back={back} />
      </div>
    </div>
  );
}

export function RelatedFailure({ error }: { error: Error }): ReactElement {
  return (
    <Banner tone="warning" title="These records could not be loaded">
      {toApiError(error).message}
    </Banner>
  );
}
