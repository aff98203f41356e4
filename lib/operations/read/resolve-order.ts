import type { OrderTerm } from "../../db/statements/keyset.ts";
import type { Column } from "../../policy/catalogue.ts";
import { type Grant, isReadInClear } from "../../policy/grant.ts";
import { LouverError } from "../../wire/errors.ts";
import type { Order } from "../../wire/records.ts";
import { clearField } from "./resolve-field.ts";

/** The order asked for, then whatever breaks its ties, so that paging gives each row once. */
export function resolveOrder(grant: Grant, order: Order[]): OrderTerm[] {
  const terms = new Map<Column, OrderTerm>();
  const add = (column: Column, direction: OrderTerm["direction"]): void => {
    if (!terms.has(column)) terms.set(column, { column, direction });
  };
  for (const { field, direction = "asc" } of order) {
    const { column } = clearField(grant, field, "sorted");
    if (!column.comparable) {
      throw new LouverError("BAD_REQUEST", `"${field}" has a type that can't be sorted.`, { field });
    }
    add(column, direction);
  }
  // Ties follow the last direction, so that one index can serve the whole order.
  for (const column of tieBreakers(grant)) add(column, order.at(-1)?.direction ?? "asc");
  return [...terms.values()];
}

/** With no key, the readable fields decide. A view's own order may rest on a field that the role can't read. */
function tieBreakers(grant: Grant): Column[] {
  if (grant.model.keyColumns.length > 0) return grant.model.keyColumns;
  const readable = [...grant.fields.values()].flatMap((field) =>
    isReadInClear(field) && field.column.comparable ? [field.column] : [],
  );
  return [...readable, ...(grant.access.tieBreakers ?? [])];
}
