// The rows that a delete reaches, by model, as a caller is told of them.
import { groupBy } from "../../db/group-by.ts";
import { type Grant, isReadInClear } from "../../policy/grant.ts";
import type { Relation } from "../../policy/policy.ts";
import { stringifyJson } from "../../views/json-text.ts";
import type { AffectedRecords, BlockingRecords } from "../../wire/delete-preview.ts";
import type { FieldFilter, Filter } from "../../wire/records.ts";
import type { Reach, Reached } from "./follow-keys.ts";

/** Keeps a link within what servers and proxies take as an address. */
const LONGEST_FILTERS = 1500;

export function affectedBy(reach: Reach, onDelete: Relation["foreignKey"]["onDelete"]): AffectedRecords[] {
  const rows = reach.rows.filter(({ relation, obstacle }) => !obstacle && relation.foreignKey.onDelete === onDelete);
  return [...byGrant(rows)].map(([grant, group]) => summaryOf(reach, grant, group));
}

export function blockersOf(reach: Reach): BlockingRecords[] {
  return [...groupBy(reach.rows, ({ obstacle }) => obstacle)].flatMap(([why, rows]) =>
    why ? [...byGrant(rows)].map(([grant, group]) => ({ ...summaryOf(reach, grant, group), why })) : [],
  );
}

export interface Excess extends BlockingRecords {
  allowed: number;
}

/** The models of which more rows would go or change than `max_affected_rows` allows, with the `earlier` ones of the request. */
export function overLimit(reach: Reach, earlier?: ReadonlyMap<string, number>): Excess[] {
  return [...byGrant(reach.rows.filter(({ obstacle }) => !obstacle))].flatMap(([grant, group]) => {
    const summary = summaryOf(reach, grant, group);
    const allowed = grant.access.maxAffectedRows;
    const why = `That is more than the ${allowed} that max_affected_rows lets one request change.`;
    return summary.count + (earlier?.get(summary.model) ?? 0) > allowed ? [{ ...summary, why, allowed }] : [];
  });
}

function byGrant(rows: Reached[]): Map<Grant, Reached[]> {
  const groups = [...groupBy(rows, ({ grant }) => grant.model).values()];
  return new Map(groups.flatMap((group) => (group[0] ? [[group[0].grant, group]] : [])));
}

function summaryOf({ cut }: Reach, grant: Grant, rows: Reached[]): AffectedRecords {
  const isCapped = rows.some(({ relation }) => cut.has(relation));
  const count = new Set(rows.map(({ name }) => name)).size;
  return {
    model: grant.model.name,
    label: grant.model.label,
    count: isCapped ? Math.min(count, grant.access.maxAffectedRows + 1) : count,
    is_capped: isCapped,
    // The rows that were read are then a matter of the engine's plan.
    filters: isCapped ? null : filtersFor(grant, rows),
  };
}

function filtersFor(grant: Grant, rows: Reached[]): Filter[] | null {
  const each = [...groupBy(rows, ({ relation }) => relation)].map(([relation, its]) => filtersOn(grant, relation, its));
  const alternatives = each.flatMap((filters) => (filters?.length === 1 ? filters : []));
  const filters = each.length === 1 ? each[0] : alternatives.length === each.length ? [{ or: alternatives }] : null;
  return filters?.length && stringifyJson(filters).length <= LONGEST_FILTERS ? filters : null;
}

function filtersOn({ fields, scopes }: Grant, relation: Relation, rows: Reached[]): FieldFilter[] | null {
  const filters: FieldFilter[] = [];
  for (const { target } of relation.columns) {
    if (!isReadInClear(fields.get(target.name))) {
      if (scopes.some(({ column }) => column === target)) continue;
      return null;
    }
    const byText = new Map(rows.map(({ row }) => [stringifyJson(row.value(target)), row.value(target)]));
    const values = [...byText.keys()].sort().map((text) => byText.get(text) ?? null);
    const field = target.name;
    filters.push(values.length === 1 ? { field, op: "eq", value: values[0] } : { field, op: "in", value: values });
  }
  // Two lists would also match their mixtures.
  return filters.filter(({ op }) => op === "in").length > 1 ? null : filters;
}
