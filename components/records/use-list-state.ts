import { parseAsInteger, parseAsString, useQueryStates } from "nuqs";
import { useMemo, useState } from "react";
import type { ModelDescription } from "@/lib/wire/models";
import type { CountQuery, Filter, Order } from "@/lib/wire/records";
import { conditionsOf, type ListFilter, type ListSettings } from "@/lib/wire/saved-views";
import { resolveRelativeDates } from "./filters/relative-dates";
import { addressOf, fittingWidth, listText, readColumns, readFilters, readOrder, readWidths } from "./list-address";
import { type ShownColumns, shownColumns } from "./shown-columns";

export const DEFAULT_PAGE_SIZE = 50;

const TEXT = parseAsString.withDefault("");
const PARAMETERS = {
  saved: TEXT,
  search: TEXT,
  filters: TEXT,
  order: TEXT,
  view: TEXT,
  columns: TEXT,
  widths: TEXT,
  limit: parseAsInteger.withDefault(DEFAULT_PAGE_SIZE),
  cursor: TEXT,
  // Only numbers the rows on screen: the cursor alone decides which they are.
  page: parseAsInteger.withDefault(1),
  // When the first page's relative dates were resolved, so that later pages keep to its days past midnight.
  as_of: parseAsInteger,
};

const FIRST_PAGE = { cursor: null, page: null, as_of: null };
const LATEST_MOMENT = Date.UTC(9000, 0);

export interface ListState extends ShownColumns {
  /** As the address holds them, with relative dates. */
  settings: Required<ListSettings>;
  /** The id of the saved view that was opened last, or "". The settings may have changed since. */
  saved: string;
  search: string;
  /** As the API takes them, with relative dates resolved. */
  filters: Filter[];
  /** Which rows the list holds: the same for its pages, its count, an export and a bulk write. */
  matches: CountQuery;
  order: Order[];
  /** "" for the role's default. */
  view: string;
  limit: number;
  /** "" on the first page. */
  cursor: string;
  page: number;
  /** The address holds filters or an order that can't be read. Showing every row would pass for a result. */
  isDamaged: boolean;
  setSearch(search: string): void;
  setFilters(filters: ListFilter[]): void;
  setOrder(order: Order[]): void;
  setView(view: string): void;
  setColumns(columns: string[]): void;
  /** With no width, the column fits its content again. */
  setWidth(field: string, width: number | undefined): void;
  resetColumns(): void;
  openSaved(id: string, settings: ListSettings): void;
  setLimit(limit: number): void;
  goToPage(page: number, cursor: string): void;
  /** Resolves the first page's relative dates anew. */
  catchUp(): void;
  clearSearchAndFilters(): void;
  reset(): void;
}

/** What a list shows, kept in its address. Each change is a step for Back, but a search being retyped is one step. */
export function useListState(description: ModelDescription): ListState {
  const [address, setAddress] = useQueryStates(PARAMETERS, { history: "push" });
  const { search, view, cursor } = address;
  const [startedAt, setStartedAt] = useState(Date.now);
  const asOf = Math.min(Math.max((cursor && address.as_of) || startedAt, 0), LATEST_MOMENT);

  const asked = useMemo(() => readFilters(address.filters), [address.filters]);
  const filters = useMemo(
    () => asked && resolveRelativeDates(asked, description.fields, asOf),
    [asked, description, asOf],
  );
  const order = useMemo(() => readOrder(address.order), [address.order]);
  const columns = useMemo(() => readColumns(address.columns) ?? [], [address.columns]);
  const widths = useMemo(() => readWidths(address.widths) ?? [], [address.widths]);
  const shown = useMemo(() => shownColumns(description, view, columns), [description, view, columns]);
  const isRelative = conditionsOf(asked ?? []).some(({ op }) => op === "within");

  const catchUp = (): void => setStartedAt(Date.now());
  function startOver(change: Partial<typeof address>): void {
    catchUp();
    void setAddress({ ...change, ...FIRST_PAGE });
  }

  return {
    ...shown,
    settings: { search, filters: asked ?? [], order: order ?? [], view, columns, widths },
    saved: address.saved,
    search,
    filters: filters ?? [],
    matches: { search: search.trim() || undefined, filters: filters?.length ? filters : undefined },
    order: order ?? [],
    view,
    limit: Math.min(Math.max(address.limit, 1), description.max_rows),
    cursor,
    page: cursor === "" ? 1 : Math.max(address.page, 2),
    isDamaged: !filters || !order,
    setSearch: (next) =>
      void setAddress({ search: next, ...FIRST_PAGE }, { history: next && search ? "replace" : "push" }),
    setFilters: (next) => startOver({ filters: listText(next) }),
    setOrder: (next) => void setAddress({ order: listText(next), ...FIRST_PAGE }),
    setView: (next) => void setAddress({ view: next, columns: null }),
    setColumns: (next) => void setAddress({ columns: listText(next) }),
    setWidth(field, width) {
      const others = widths.filter((column) => column.field !== field);
      const next = width === undefined ? others : [...others, { field, width: fittingWidth(width) }];
      void setAddress({ widths: listText(next) }, { history: "replace" });
    },
    resetColumns: () => void setAddress({ columns: null, widths: null }),
    openSaved: (saved, settings) => startOver({ saved, ...addressOf(settings) }),
    setLimit: (limit) => void setAddress({ limit, ...FIRST_PAGE }),
    goToPage: (page, next) => void setAddress({ page, cursor: next, as_of: isRelative && next ? asOf : null }),
    catchUp,
    clearSearchAndFilters: () => void setAddress({ search: null, filters: null, ...FIRST_PAGE }),
    reset: () => void setAddress(null),
  };
}
