import { countRows } from "../../db/statements/select-rows.ts";
import type { StoredRow } from "../../db/statements/selection.ts";
import type { ColumnValues } from "../../db/statements/write-rows.ts";
import type { Column } from "../../policy/catalogue.ts";
import { convertValue } from "../../policy/convert-value.ts";
import type { Relation } from "../../policy/policy.ts";
import { allOf, anyOf, equals } from "../../policy/predicate.ts";
import { type JsonValue, jsonEqual } from "../../views/json.ts";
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
  const { context, grant } = run;
  const written = (column: Column): JsonValue => {
    const values = supplied.has(column) ? supplied : given;
    return values.has(column) ? (values.get(column) ?? null) : (row?.value(column) ?? null);
  };
  const problems = new Map<string, string>();
  for (const relation of grant.model.relations.values()) {
    const touched = relation.columns.filter(({ local }) => given.has(local));
    const isChecked = relation.kind === "to_one" && touched.length > 0;
    // A model that the role can't reach has no scope to hold it to, and is left to the database's own check.
    if (!isChecked || !context.policy.accessTo(context.role, relation.target.name)) continue;
    if (await pointsWithinScope(run, relation, written)) continue;
    for (const { local } of touched) problems.set(local.name, NO_SUCH_TARGET);
  }
  if (problems.size > 0) throw fieldErrors(problems);
}

async function pointsWithinScope(
  run: Run,
  relation: Relation,
  written: (column: Column) => JsonValue,
): Promise<boolean> {
  const { columns, target } = relation;
  if (columns.some(({ local }) => written(local) === null)) return true;
  const pointsAtItself =
    target === run.grant.model && columns.every((pair) => jsonEqual(written(pair.local), written(pair.target)));
  if (pointsAtItself) return true;
  const matches = columns.map((pair) => {
    const converted = convertValue(pair.target.type, written(pair.local));
    return "value" in converted ? equals(pair.target, converted.value) : anyOf([]);
  });
  const where = allOf([grantFor(run.context, target.name).rows, ...matches]);
  return (await countRows(run.store, { table: target.table, where }, 1)) > 0;
}
