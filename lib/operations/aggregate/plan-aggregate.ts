import type { SummaryOrder } from "../../db/statements/aggregate-rows.ts";
import type { Group, Measure } from "../../db/statements/summaries.ts";
import type { Column } from "../../policy/catalogue.ts";
import type { Grant } from "../../policy/grant.ts";
import type { FieldKind } from "../../views/field.ts";
import { type AggregateQuery, type Aggregation, DATE_UNITS } from "../../wire/aggregates.ts";
import { LouverError } from "../../wire/errors.ts";
import type { Order } from "../../wire/records.ts";
import { clearField } from "../read/resolve-field.ts";
import { parseGroup } from "./parse-group.ts";

export interface AggregatePlan {
  /** What the reply calls the groups and then the measures. They never reach SQL. */
  names: string[];
  groups: Group[];
  measures: Measure[];
  order: SummaryOrder[];
}

const NUMBERS: FieldKind[] = ["integer", "decimal", "float"];
const DATES: FieldKind[] = ["date", "timestamp"];
const RANKED: FieldKind[] = [...NUMBERS, ...DATES, "time", "text"];
const UNGROUPED: FieldKind[] = ["json", "array", "binary"];

export function planAggregate(grant: Grant, query: AggregateQuery): AggregatePlan {
  const { aggregations, group_by: groupBy = [], order = [] } = query;
  const groups = groupBy.map((text) => resolveGroup(grant, text));
  const measures = aggregations.map((aggregation) => resolveMeasure(grant, aggregation));
  const names = [...groupBy, ...aggregations.map(({ alias }) => alias)];
  const repeated = names.find((name, at) => names.indexOf(name) !== at);
  if (repeated !== undefined) {
    throw new LouverError("BAD_REQUEST", `"${repeated}" names two results. Each alias and group needs its own name.`);
  }
  // The groups break every tie, so a limit always cuts at the same place.
  const terms = [
    ...order.map((term) => resolveTerm(names, groups, term)),
    ...groups.map((_, at): SummaryOrder => ({ at, direction: "asc" })),
  ];
  const firstOfEach = terms.filter((term, index) => terms.findIndex(({ at }) => at === term.at) === index);
  return { names, groups, measures, order: firstOfEach };
}

function resolveGroup(grant: Grant, text: string): Group {
  const parsed = parseGroup(text);
  if (!parsed) {
    const message = `group_by takes a field, or date_trunc('day', field) with one of ${DATE_UNITS.join(", ")}.`;
    throw new LouverError("BAD_REQUEST", message, { path: "group_by" });
  }
  const { field, unit } = parsed;
  const { column } = clearField(grant, field, "grouped");
  if (unit && !DATES.includes(column.type.kind)) throw wrongType("date_trunc", "a date or a timestamp", column);
  if (!column.comparable || UNGROUPED.includes(column.type.kind)) {
    throw new LouverError("BAD_REQUEST", `"${field}" has a type that can't be grouped.`, { field });
  }
  return { column, unit };
}

function resolveMeasure(grant: Grant, { function: name, field }: Aggregation): Measure {
  if (field === undefined) {
    if (name === "count") return { function: name };
    throw new LouverError("BAD_REQUEST", `${name} needs a field. Only count can go without.`, { path: "aggregations" });
  }
  const { column } = clearField(grant, field, "aggregated");
  // A column with no declared type, such as a SQLite view's `price * quantity`, may well hold numbers.
  const isOneOf = (kinds: FieldKind[]): boolean =>
    column.comparable && (kinds.includes(column.type.kind) || (column.type.kind === "other" && !column.databaseType));
  if ((name === "sum" || name === "avg") && !isOneOf(NUMBERS)) throw wrongType(name, "a number", column);
  if ((name === "min" || name === "max") && !isOneOf(RANKED)) {
    throw wrongType(name, "a number, a date, a time or text that can be sorted", column);
  }
  return { function: name, column };
}

function resolveTerm(names: string[], groups: Group[], { field, direction = "asc" }: Order): SummaryOrder {
  const parsed = parseGroup(field);
  const at = names.includes(field)
    ? names.indexOf(field)
    : groups.findIndex(({ column, unit }) => column.name === parsed?.field && unit === parsed.unit);
  if (at >= 0) return { at, direction };
  const choices = names.map((name) => `"${name}"`).join(", ");
  throw new LouverError("BAD_REQUEST", `order takes an alias or a group: one of ${choices}.`, { path: "order" });
}

function wrongType(use: string, needs: string, { name, type }: Column): LouverError {
  return new LouverError("BAD_REQUEST", `${use} needs ${needs}, and "${name}" is of type ${type.kind}.`, {
    field: name,
  });
}
