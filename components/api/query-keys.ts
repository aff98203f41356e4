import type { QueryKey } from "@tanstack/react-query";
import { stringifyJson } from "@/lib/views/json-text";
import type { CountQuery, ListQuery } from "@/lib/wire/records";

/** No key holds the role: a switch reloads the page, which drops the whole cache. */
export const queryKeys = {
  /** Invalidate this after a write: other models' lists may show the record by name. */
  allRecords: (): QueryKey => ["records"],
  records: (model: string): QueryKey => ["records", model],
  list: (model: string, query: ListQuery): QueryKey => ["records", model, "list", stringifyJson(query)],
  count: (model: string, query: CountQuery): QueryKey => ["records", model, "count", stringifyJson(query)],
  record: (model: string, key: string): QueryKey => ["records", model, "record", key],
  /** Invalidate this after making or closing a request: it covers the count, and a record's pending requests. */
  approvals: (): QueryKey => ["approvals"],
  waitingCount: (): QueryKey => ["approvals", "count"],
  savedViews: (): QueryKey => ["saved-views"],
  tools: (): QueryKey => ["tools"],
  model: (model: string): QueryKey => ["model", model],
  view: (model: string, view: string): QueryKey => ["model", model, "view", view],
};
