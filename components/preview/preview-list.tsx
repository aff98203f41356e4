import { Inbox, SearchX } from "lucide-react";
import type { ReactElement } from "react";
import { chosenView } from "@/components/records/chosen-view";
import { ListSearch } from "@/components/records/list-search";
import { RecordsTable } from "@/components/records/records-table";
import { CursorPager } from "@/components/review/cursor-pager";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import type { ModelDescription } from "@/lib/wire/models";
import type { Order, RecordPage } from "@/lib/wire/records";
import type { PreviewState } from "./use-preview";

export interface PreviewListProps {
  description: ModelDescription;
  page: RecordPage;
  state: PreviewState;
}

export function PreviewList({ description, page, state }: PreviewListProps): ReactElement {
  const { params, change } = state;
  const sortBy = ([first]: Order[]): void =>
    change({ sort: first?.field ?? null, direction: first?.direction ?? null, cursor: null });
  const isEmpty = page.rows.length === 0 && params.cursor === null;
  return (
    <Card className="isolate overflow-hidden">
      <div className="border-b px-4 py-2.5 sm:px-6">
        <ListSearch
          label={`Search ${description.label}`}
          search={params.search ?? ""}
          onSearch={(text) => change({ search: text || null, cursor: null })}
        />
      </div>
      {isEmpty && params.search !== null && <EmptyState icon={SearchX} title="No rows match" />}
      {isEmpty && params.search === null && <EmptyState icon={Inbox} title="No rows are within reach" />}
      {!isEmpty && (
        <>
          <section
            key={params.cursor}
            // biome-ignore lint/a11y/noNoninteractiveTabindex: a box that scrolls must be reachable from the keyboard.
            tabIndex={0}
            aria-label="Rows"
            className="relative max-h-[max(20rem,100dvh-27.5rem)] overflow-auto -outline-offset-2"
          >
            <RecordsTable
              description={description}
              view={chosenView(description, "list")}
              rows={page.rows}
              order={state.order}
              onOrderChange={sortBy}
              recordHref={state.recordHref}
            />
          </section>
          <CursorPager
            cursor={params.cursor}
            nextCursor={page.next_cursor}
            rowCount={page.rows.length}
            onChange={(cursor) => change({ cursor })}
          />
        </>
      )}
    </Card>
  );
}
