import { countRows } from "../../db/statements/select-rows.ts";
import type { StoredRow } from "../../db/statements/selection.ts";
import type { ColumnValues } from "../../db/statements/write-rows.ts";
import type { Column } from "../../policy/catalogue.ts";
import { convertValue } from "../../policy/convert-value.ts";
import type { Model, Relation } from "../../policy/policy.ts";
import { allOf, anyOf, equals, inScope, type Predicate } from "../../policy/predicate.ts";
import { liveRows } from "../../policy/soft-delete.ts";
import { type JsonValue, jsonEqual } from "../../views/json.ts";
import { LouverError } from "../../wire/errors.ts";
import { fieldErrors } from "../field-errors.ts";
import { grantFor } from "../grant.ts";
import type { Run } from "../record-operation.ts";

export const NO_SUCH_TARGET = "Choose a record that exists and that you can see.";

/** A foreign key may point only at a row within the writer's scope. One outside it is refused like one that is not there. */
export async function checkReferences(
  run: Run,
  given: ColumnValues,
  supplied: ColumnValues,
  row?: StoredRow,
): Promise<void> {
  const { grant } = run;
  const written = (column: Column): JsonValue => {
    const values = supplied.has(column) ? supplied : given;
    return values.has(column) ? (values.get(column) ?? null) : (row?.value(column) ?? null);
  };
  const problems = new Map<string, string>();
  for (const relation of grant.model.relations.values()) {
    const touched = relation.columns.filter(({ local }) => given.has(local));
    const points = touched.length > 0 && relation.columns.every(({ local }) => written(local) !== null);
    const scope = relation.kind === "to_one" && points ? scopeOn(run, relation.target) : undefined;
    if (!scope || (await pointsWithin(run, scope, relation, written))) continue;
    for (const { local } of touched) problems.set(local.name, NO_SUCH_TARGET);
  }
  if (problems.size > 0) throw fieldErrors(problems);
}

/**
 * A model that the role can't reach has no rules of its own. If it has the writer's tenant column, its rows are held to
 * that tenant or to none. Otherwise only the database's own check applies.
 */
function scopeOn({ context, grant }: Run, target: Model): Predicate | undefined {
  if (context.policy.closed.has(target.name)) {
    const message = "A reference in this record can't be checked until an administrator updates the policy.";
    throw new LouverError("MODEL_CLOSED", `${message} Nothing was changed.`);
  }
  if (context.policy.accessTo(context.role, target.name)) return grantFor(context, target.name).rows;
  const tenant = grant.access.scopes.find(({ value }) => value.kind === "principal" && value.path[0] === "tenant_id");
  const column = tenant && target.columns.get(tenant.column.name);
  if (!column?.privileges.select) return target.softDelete && liveRows(target);
  const converted = convertValue(column.type, context.principal.tenant_id);
  const own = "value" in converted ? [inScope(column, converted.value)] : [];
  return allOf([anyOf([{ kind: "is_null", column }, ...own]), liveRows(target)]);
}

async function pointsWithin(
  run: Run,
  scope: Predicate,
  relation: Relation,
  written: (column: Column) => JsonValue,
): Promise<boolean> {
  const { columns, target } = relation;
  const pointsAtItself =
    target === run.grant.model && columns.every((pair) => jsonEqual(written(pair.local), written(pair.target)));
  if (pointsAtItself) return true;
  const matches = columns.map((pair) => {
    const converted = convertValue(pair.target.type, written(pair.local));
    return "value" in converted ? equals(pair.target, converted.value) : anyOf([]);
  });
  const where = allOf([scope, ...matches]);
  return (await countRows(run.store, { table: target.table, where }, 1)) > 0;
}
