"use client";

import clsx from "clsx";
import { RefreshCw } from "lucide-react";
import type { ReactElement } from "react";
import { Button } from "@/components/ui/button";
import { stringifyJson } from "@/lib/views/json-text";
import type { ModelDescription } from "@/lib/wire/models";
import { ColumnLayoutContext } from "./column-settings/column-layout";
import { FilterBar } from "./filters/filter-bar";
import { GridTools } from "./grid/grid-tools";
import { useRecordGrid } from "./grid/use-record-grid";
import { ListEmpty } from "./list-empty";
import { ListFailure } from "./list-failure";
import { ListFiles } from "./list-files";
import { ListFooter } from "./list-footer";
import { ListHeader } from "./list-header";
import { ListLoading } from "./list-loading";
import { ListPanels } from "./list-panels";
import { ListSearch } from "./list-search";
import { RecordsTable } from "./records-table";
import { useFreshDescription } from "./use-fresh-description";
import { useListState } from "./use-list-state";
import { useRecordList } from "./use-record-list";
import { useScrollPlace } from "./use-scroll-place";
import { ViewMenu } from "./view-menu";

export function ListScreen({ description, email }: { description: ModelDescription; email: string }): ReactElement {
  const state = useListState(description);
  const list = useRecordList(description.name, state);
  const grid = useRecordGrid(description, list);
  useFreshDescription(description, state.shown, list);
  const page = list.page?.rows.length ? list.page : undefined;
  const view = stringifyJson([state.search, state.filters, state.order, state.cursor]);
  const scrollBox = useScrollPlace(page && !list.isOutdated ? view : undefined);
  const isEmpty = list.page !== undefined && !page && !list.isOutdated;
  return (
    <div
      className={clsx(
        "relative flex h-[calc(100dvh-var(--spacing-topbar))] min-h-112 flex-col",
        grid.panelKey !== null && "max-lg:invisible lg:pr-120",
      )}
    >
      <div className="space-y-3 border-b px-4 pt-5 pb-3 sm:px-6">
        <ListHeader model={description}>
          <ListFiles description={description} state={state} />
        </ListHeader>
        <div className="@container flex flex-wrap items-center gap-2">
          <ListSearch label={`Search ${description.label}`} search={state.search} onSearch={state.setSearch} />
          <FilterBar fields={description.fields} filters={state.settings.filters} onChange={state.setFilters} />
          <ListPanels description={description} state={state} />
          <ViewMenu description={description} use="list" asked={state.view} onChange={state.setView} />
          <Button variant="ghost" size="icon" aria-label="Refresh" title="Refresh" onClick={list.refresh}>
            <RefreshCw className={clsx("size-3.5", list.isFetching && "motion-safe:animate-spin")} />
          </Button>
        </div>
      </div>
      <section
        ref={scrollBox}
        aria-label="Records"
        aria-busy={list.isOutdated}
        className="relative isolate min-h-0 flex-1 scroll-pt-10 overflow-auto -outline-offset-2 aria-busy:[&_tbody]:opacity-50 aria-busy:[&_tbody]:transition-opacity aria-busy:[&_tbody]:delay-150"
      >
        {page && (
          <ColumnLayoutContext value={state}>
            <RecordsTable
              description={description}
              view={state.shown}
              rows={page.rows}
              grid={grid}
              order={state.order}
              onOrderChange={state.setOrder}
            />
          </ColumnLayoutContext>
        )}
        {!page && !isEmpty && !list.error && <ListLoading />}
        <div aria-live="polite">
          {isEmpty && <ListEmpty description={description} state={state} />}
          {list.error && (
            <ListFailure error={list.error} isRetrying={list.isFetching} onRetry={list.refresh} onReset={state.reset} />
          )}
        </div>
      </section>
      <GridTools description={description} list={list} grid={grid} email={email} />
      {page && <ListFooter state={state} list={list} page={page} maxRows={description.max_rows} />}
    </div>
  );
}
