// A write that the database refused, in Louver's words. It names only fields and models that the role knows.
import { DatabaseFault, type FaultKind } from "../../db/fault.ts";
import { selectByCells } from "../../db/statements/select-rows.ts";
import { Selection, type StoredRow } from "../../db/statements/selection.ts";
import { type Grant, isReadInClear } from "../../policy/grant.ts";
import type { JsonObject } from "../../views/json.ts";
import { LouverError } from "../../wire/errors.ts";
import { fieldErrors } from "../field-errors.ts";
import { findGrant } from "../grant.ts";
import type { Run } from "../record-operation.ts";
import { NO_SUCH_TARGET } from "./check-references.ts";

const PROBLEMS: Partial<Record<FaultKind, { field: string; record: string }>> = {
  unique: { field: "Another record already has this value.", record: "Another record already has these values." },
  check: {
    field: "This value breaks one of the database's rules.",
    record: "This change breaks one of the database's rules.",
  },
  not_null: { field: "This field can't be NULL.", record: "The database needs a value that your role can't give." },
  foreign_key: { field: NO_SUCH_TARGET, record: "This change would break a link between records." },
  bad_value: {
    field: "This value does not fit the field's type.",
    record: "A value does not fit the type of its field.",
  },
  rejected: { field: "The database refused this value.", record: "A rule in the database refused this change." },
};

/** `written` names the fields that the caller gave. Anything but a broken constraint passes through. */
export function explainRefusal(grant: Grant, written: string[], error: unknown): unknown {
  const problem = error instanceof DatabaseFault ? PROBLEMS[error.kind] : undefined;
  if (!problem || !(error instanceof DatabaseFault)) return error;
  const known = faultyColumns(grant, written, error).filter((name) => {
    const views = grant.fields.get(name)?.views;
    return views?.load || views?.create || views?.update;
  });
  const blamed = known.some((name) => written.includes(name)) ? known.filter((name) => written.includes(name)) : known;
  if (blamed.length === 0) return new LouverError("VALIDATION_ERROR", problem.record, { fields: {} });
  const isCombination = error.kind === "unique" && known.length > 1;
  return fieldErrors(blamed.map((name) => [name, isCombination ? problem.record : problem.field]));
}

function faultyColumns({ model }: Grant, written: string[], { kind, site }: DatabaseFault): string[] {
  const { table } = model;
  const constraint = [...table.constraints, ...table.foreignKeys].find(({ name }) => name === site.constraint);
  if (constraint) return constraint.columns;
  // Another table is a partition of this one, or one that a trigger wrote to.
  if (site.table !== undefined && site.table !== table.name)
    return site.columns?.filter((name) => written.includes(name)) ?? [];
  if (site.columns?.length) return site.columns;
  // The engine did not say where, so blame goes to what could have caused it.
  if (kind === "foreign_key")
    return written.filter((name) => table.foreignKeys.some((key) => key.columns.includes(name)));
  if (kind === "rejected" || kind === "not_null") return [];
  const unknownTypes = written.filter((name) => model.columns.get(name)?.type.kind === "other");
  return written.length === 1 ? written : kind === "bad_value" ? unknownTypes : [];
}

/** Says which of the role's models hold rows that refer to this one. Call it after the rollback. */
export async function blockedDelete({ context, grant, store }: Run, row: StoredRow): Promise<LouverError> {
  const blockers = new Map<string, JsonObject>();
  for (const { relation } of grant.relations.values()) {
    const blocks = relation.kind === "to_many" && relation.foreignKey.onDelete === "restrict";
    const target = blocks ? findGrant(context, relation.target.name) : undefined;
    if (!target) continue;
    const referring = await selectByCells(store, {
      table: target.model.table,
      where: target.rows,
      selection: new Selection(),
      columns: relation.columns.map((pair) => pair.target),
      cells: relation.columns.map((pair) => row.cell(pair.local)),
    });
    if (!referring) continue;
    const filters = relation.columns
      .filter((pair) => isReadInClear(target.fields.get(pair.target.name)))
      .filter((pair) => isReadInClear(grant.fields.get(pair.local.name)))
      .map((pair) => ({ field: pair.target.name, op: "eq", value: row.value(pair.local) }));
    if (!blockers.has(target.model.name)) {
      blockers.set(target.model.name, { model: target.model.name, label: target.model.label, filters });
    }
  }
  const message = "Other records refer to this one, so it can't be deleted. Delete or change those first.";
  return new LouverError("CONFLICT", message, { blocked_by: [...blockers.values()] });
}
