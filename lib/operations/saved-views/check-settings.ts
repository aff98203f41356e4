import { createHash } from "node:crypto";
import { assertWithinBudget } from "../../policy/budget.ts";
import { type Grant, isReadInClear } from "../../policy/grant.ts";
import { WHOLE_VIEW } from "../../policy/named-views/named-view.ts";
import { stringifyJson } from "../../views/json-text.ts";
import { LouverError } from "../../wire/errors.ts";
import type { Filter } from "../../wire/records.ts";
import { conditionsOf, type ListFilter, type ListSettings } from "../../wire/saved-views.ts";
import type { Caller } from "../context.ts";
import { findView } from "../named-views/apply-view.ts";
import { listDemand } from "../read/demand.ts";
import { clearField, loadedField } from "../read/resolve-field.ts";
import { resolveFilters } from "../read/resolve-filters.ts";
import { resolveOrder } from "../read/resolve-order.ts";
import { resolveSearch } from "../read/resolve-search.ts";
import type { Origin } from "./store.ts";

/** Refuses settings that a list would refuse, in the same words. */
export function checkSettings(context: Caller, grant: Grant, settings: ListSettings): Origin {
  const used = checkQuery(grant, settings);
  if (settings.view && settings.view !== WHOLE_VIEW) findView(context, grant, settings.view);
  for (const name of settings.columns ?? []) if (!grant.relations.has(name)) loadedField(grant, name);
  const isClear = (name: string): boolean => isReadInClear(grant.fields.get(name));
  return { clear: used.filter(isClear), lookups: used.filter((name) => !isClear(name)), reach: reachOf(grant) };
}

/** Checks what chooses and orders the rows. Gives the fields that the filters and the search look in. */
export function checkQuery(grant: Grant, { filters = [], search = "", order = [] }: ListSettings): string[] {
  const plain = filters.map((filter) => standIn(grant, filter));
  const { budget } = grant.access.role;
  assertWithinBudget(budget, listDemand(budget, { filters: plain, order }));
  resolveFilters(grant, plain);
  resolveOrder(grant, order);
  return [...new Set([...conditionsOf(filters).map(({ field }) => field), ...resolveSearch(grant, search).fields])];
}

/** Equal for two grants on a model whose row rules, with their principals' values filled in, are the same. */
export function reachOf({ rows }: Grant): string {
  const text = JSON.stringify(rows, function (this: Record<string, unknown>, key: string, part: unknown) {
    if (key === "column" || key === "relation") return (part as { name: string }).name;
    return key === "value" || key === "values" ? stringifyJson(this[key]) : part;
  });
  return createHash("sha256").update(text).digest("hex");
}

/** A relative date needs the same rights on its field as any other filter, whichever days it comes to. */
function standIn(grant: Grant, filter: ListFilter): Filter {
  if ("or" in filter) return { or: filter.or.map((branch) => standIn(grant, branch)) };
  if (filter.op !== "within") return filter;
  const { field } = filter;
  const { kind } = clearField(grant, field, "filtered").column.type;
  if (kind === "date" || kind === "timestamp") return { field, op: "is_null" };
  throw new LouverError("BAD_REQUEST", `The filter within on "${field}" needs a date, not ${kind}.`, { field });
}
