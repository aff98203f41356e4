// A write that the database refused, in Louver's words. It names only fields and models that the role knows.
import { DatabaseFault, type FaultKind } from "../../db/fault.ts";
import type { Grant } from "../../policy/grant.ts";
import { LouverError } from "../../wire/errors.ts";
import { fieldErrors } from "../field-errors.ts";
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
