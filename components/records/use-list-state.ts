import { parseAsInteger, parseAsString, useQueryStates } from "nuqs";
import { useMemo } from "react";
import { stringifyJson } from "@/lib/views/json-text";
import type { Filter, Order } from "@/lib/wire/records";
import { readFilters, readOrder } from "./list-address";

export const DEFAULT_PAGE_SIZE = 50;

const PARAMETERS = {
  search: parseAsString.withDefault(""),
  filters: parseAsString.withDefault(""),
  order: parseAsString.withDefault(""),
  view: parseAsString.withDefault(""),
  limit: parseAsInteger.withDefault(DEFAULT_PAGE_SIZE),
  cursor: parseAsString.withDefault(""),
  // Only numbers the rows on screen: the cursor alone decides which they are.
  page: parseAsInteger.withDefault(1),
};

const FIRST_PAGE = { cursor: null, page: null };

export interface ListState {
  search: string;
  filters: Filter[];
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
  setFilters(filters: Filter[]): void;
  setOrder(order: Order[]): void;
  setView(view: string): void;
  setLimit(limit: number): void;
  goToPage(page: number, cursor: string): void;
  clearSearchAndFilters(): void;
  reset(): void;
}

/** What a list shows, kept in its address. Each change is a step for Back, but a search being retyped is one step. */
export function useListState(maxRows: number): ListState {
  const [address, setAddress] = useQueryStates(PARAMETERS, { history: "push" });
  const filters = useMemo(() => readFilters(address.filters), [address.filters]);
  const order = useMemo(() => readOrder(address.order), [address.order]);
  const asText = (list: unknown[]): string | null => (list.length === 0 ? null : stringifyJson(list));
  return {
    search: address.search,
    filters: filters ?? [],
    order: order ?? [],
    view: address.view,
    limit: Math.min(Math.max(address.limit, 1), maxRows),
    cursor: address.cursor,
    page: address.cursor === "" ? 1 : Math.max(address.page, 2),
    isDamaged: !filters || !order,
    setSearch: (search) =>
      void setAddress({ search, ...FIRST_PAGE }, { history: search && address.search ? "replace" : "push" }),
    setFilters: (next) => void setAddress({ filters: asText(next), ...FIRST_PAGE }),
    setOrder: (next) => void setAddress({ order: asText(next), ...FIRST_PAGE }),
    setView: (view) => void setAddress({ view }),
    setLimit: (limit) => void setAddress({ limit, ...FIRST_PAGE }),
    goToPage: (page, cursor) => void setAddress({ page, cursor }),
    clearSearchAndFilters: () => void setAddress({ search: null, filters: null, ...FIRST_PAGE }),
    reset: () => void setAddress(null),
  };
}
