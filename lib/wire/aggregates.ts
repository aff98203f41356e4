import type { JsonObject } from "../views/json.ts";
import type { Filter, Order } from "./records.ts";

export const AGGREGATE_FUNCTIONS = ["count", "sum", "avg", "min", "max"] as const;
export type AggregateFunction = (typeof AGGREGATE_FUNCTIONS)[number];

export const DATE_UNITS = ["day", "week", "month", "year"] as const;
export type DateUnit = (typeof DATE_UNITS)[number];

export interface Aggregation {
  function: AggregateFunction;
  /** Only `count` can go without: it then counts rows, and not the values other than NULL. */
  field?: string;
  /** The result's name in each row. */
  alias: string;
}

export interface AggregateQuery {
  aggregations: Aggregation[];
  /** Fields, and buckets of dates such as `date_trunc('day', created_at)`. */
  group_by?: string[];
  filters?: Filter[];
  /** Each `field` is an alias or an item of `group_by`. */
  order?: Order[];
  limit?: number;
}

export interface AggregateResult {
  /** One a group. It holds each item of `group_by`, named as it was written, and then each alias. */
  rows: JsonObject[];
  /** There are more groups than the limit. Those given are still whole. */
  truncated: boolean;
}
