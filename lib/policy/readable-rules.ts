import { LouverError } from "../wire/errors.ts";
import type { Column } from "./catalogue.ts";
import { type ColumnTerm, termsOf } from "./conditions/condition.ts";
import { type Grant, isReadInClear } from "./grant.ts";
import type { ModelAccess, Relation } from "./policy.ts";

/** The previewer's own grant on the model that a relation leads to. */
type OwnTarget = (relation: Relation) => Grant | undefined;

/** A row policy is a filter, so previewing it would sort rows by values that the previewer may not read. */
export function assertRowPoliciesAreReadable(previewed: ModelAccess, own: Grant, ownTarget: OwnTarget): void {
  const terms = previewed.rowPolicies.flatMap(({ condition }) => termsOf(condition));
  if (terms.every((term) => term.kind !== "column" || isReadable(term, own, ownTarget))) return;
  throw chosenByHiddenField(previewed);
}

export function chosenByHiddenField({ role }: ModelAccess): LouverError {
  return new LouverError(
    "FORBIDDEN",
    `The ${role.name} role's rows are chosen by a field that your own role does not read in clear.`,
  );
}

/** A scope column holds the previewer's own value in every row that they reach. */
export function knowsColumn(own: Grant, column: Column): boolean {
  return isReadInClear(own.fields.get(column.name)) || own.scopes.some((scope) => scope.column === column);
}

function isReadable({ via: [relation, ...rest], column }: ColumnTerm, own: Grant, ownTarget: OwnTarget): boolean {
  if (!relation) return knowsColumn(own, column);
  const target = ownTarget(relation);
  return (
    target !== undefined &&
    relation.columns.every((pair) => knowsColumn(own, pair.local) && knowsColumn(target, pair.target)) &&
    isReadable({ kind: "column", via: rest, column }, target, ownTarget)
  );
}
