// A value in a field that the reader may read can still come from a row that they may not.
import { DatabaseFault } from "../../db/fault.ts";
import { countRows } from "../../db/statements/select-rows.ts";
import { convertValue } from "../../policy/convert-value.ts";
import { type Grant, isReadInClear } from "../../policy/grant.ts";
import { allOf, equals, holdsForEveryRow, type Predicate } from "../../policy/predicate.ts";
import type { FieldKind } from "../../views/field.ts";
import type { JsonValue } from "../../views/json.ts";
import type { FieldFilter } from "../../wire/records.ts";
import { type Condition, conditionsOf, type ListSettings } from "../../wire/saved-views.ts";
import type { RunContext } from "../context.ts";
import { findGrant } from "../grant.ts";
import { loadedField } from "../read/resolve-field.ts";
import { resolveFilters } from "../read/resolve-filters.ts";
import { resolveSearch } from "../read/resolve-search.ts";
import { storeFor } from "../record-operation.ts";
import { reachOf } from "./check-settings.ts";
import type { ViewContent } from "./store.ts";

/** Their values are in the schema, which the reader has. */
const LISTED = new Set<FieldKind>(["enum", "boolean"]);
/** A bound on one of these is a threshold, and no row's value. */
const MEASURED = new Set<FieldKind>(["integer", "decimal", "float", "date", "time", "timestamp"]);
const BOUNDS = new Set(["lt", "lte", "gt", "gte", "between"]);
const PARTS = new Set(["contains", "starts_with", "ends_with"]);

/**
 * Whether the reader could have found each of a view's values for themselves. Only rows within their reach are asked,
 * so a row that is hidden from them counts just as one that does not exist.
 */
export async function seesValuesOf(context: RunContext, grant: Grant, view: ViewContent): Promise<boolean> {
  const seesAllRows = holdsForEveryRow(grant.rows);
  const seesAuthorsRows = seesAllRows || reachOf(grant) === view.origin.reach;
  const { search = "" } = view.settings;
  if (!seesAuthorsRows && search.trim() !== "") {
    if (!(await hasRow(context, grant, resolveSearch(grant, search).predicate))) return false;
  }
  for (const quoted of quotedValues(grant, view.settings)) {
    const { column } = loadedField(grant, quoted.field);
    const isReference = grant.model.table.foreignKeys.some(({ columns }) => columns.includes(column.name));
    const isKey = grant.model.keyColumns.includes(column);
    if (!isReference && (isKey ? seesAllRows : seesAuthorsRows)) continue;
    if (isReference && (await seesTarget(context, grant, quoted))) continue;
    if (!(await hasRow(context, grant, resolveFilters(grant, [quoted])))) return false;
  }
  return true;
}

/** Each value that may have been copied from a row, as a filter that finds such a row. */
export function quotedValues(grant: Grant, { filters = [] }: ListSettings): FieldFilter[] {
  return conditionsOf(filters).flatMap((condition: Condition): FieldFilter[] => {
    const { field, op, value = null } = condition;
    const { kind } = loadedField(grant, field).column.type;
    if (op === "is_null" || op === "within" || value === null) return [];
    if (PARTS.has(op)) return [{ field, op, value }];
    if (LISTED.has(kind) || (BOUNDS.has(op) && MEASURED.has(kind))) return [];
    const isList = Array.isArray(value) && (op === "in" || op === "not_in" || op === "between");
    return (isList ? value : [value]).map((item: JsonValue) => ({ field, op: "eq", value: item }));
  });
}

async function seesTarget(
  context: RunContext,
  grant: Grant,
  { field, op, value = null }: FieldFilter,
): Promise<boolean> {
  if (op !== "eq") return false;
  for (const { relation } of grant.relations.values()) {
    const column = relation.columns.find(({ local }) => local.name === field)?.target;
    const target = relation.kind === "to_one" && findGrant(context, relation.target.name);
    if (!column || !target || !isReadInClear(target.fields.get(column.name))) continue;
    if (holdsForEveryRow(target.rows)) return true;
    const key = convertValue(column.type, value);
    if ("value" in key && (await hasRow(context, target, equals(column, key.value)))) return true;
  }
  return false;
}

async function hasRow(context: RunContext, grant: Grant, where: Predicate): Promise<boolean> {
  const source = { table: grant.model.table, where: allOf([grant.rows, where]) };
  try {
    return (await countRows(storeFor(context, grant), source, 1)) > 0;
  } catch (error) {
    // One view that is slow to check must not take the others with it.
    if (error instanceof DatabaseFault && error.kind === "timeout") return false;
    throw error;
  }
}
