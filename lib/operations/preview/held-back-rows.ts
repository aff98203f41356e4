import { canonicalText, termsOf } from "../../policy/conditions/condition.ts";
import type { Grant } from "../../policy/grant.ts";
import type { RowPolicy } from "../../policy/policy.ts";
import { principalValue } from "../../policy/policy-value.ts";
import { holdsForEveryRow } from "../../policy/predicate.ts";
import { jsonEqual } from "../../views/json.ts";
import { stringifyJson } from "../../views/json-text.ts";
import type { Principal } from "../../wire/viewer.ts";
import type { RunContext } from "../context.ts";
import { findGrant } from "../grant.ts";
import type { PreviewContext } from "./describe-subject.ts";
import { principalNames } from "./needed-values.ts";
import { previewerOf } from "./under-preview.ts";

/** Whether the previewer's own rules may leave out a row that the subject's grant reaches. It reads no rows. */
export function mayHoldBackRows(context: PreviewContext, theirs: Grant): boolean {
  const own = findGrant(previewerOf(context), theirs.model.name);
  if (!own) return true;
  return (
    hasFurtherScope(own, theirs) ||
    hasFurtherRowPolicy(context, own, theirs) ||
    theirs.access.rowPolicies.some((policy) => passesHiddenRows(context, policy))
  );
}

/** In a preview, a condition's path goes only through the related rows that the previewer sees. */
export function passesHiddenRows(context: RunContext, { condition }: RowPolicy): boolean {
  return termsOf(condition)
    .flatMap((term) => (term.kind === "column" ? term.via : []))
    .map(({ target }) => findGrant(previewerOf(context), target.name))
    .some((own) => !own || !holdsForEveryRow(own.rows));
}

function hasFurtherScope(own: Grant, theirs: Grant): boolean {
  return own.scopes.some(
    ({ column, value }) => !theirs.scopes.some((scope) => scope.column === column && jsonEqual(scope.value, value)),
  );
}

function hasFurtherRowPolicy({ principal, previewing }: PreviewContext, own: Grant, theirs: Grant): boolean {
  if (own.rowPolicies.some(({ policy, rows }) => policy.bypass && holdsForEveryRow(rows))) return false;
  const limits = own.rowPolicies.filter(({ policy, rows }) => !policy.bypass && !holdsForEveryRow(rows));
  if (limits.length === 0) return false;
  const ownMeanings = own.rowPolicies.map(({ policy }) => meaningOf(policy, principal));
  const theirMeanings = theirs.rowPolicies.map(({ policy }) => meaningOf(policy, previewing.principal));
  return (
    limits.some(({ policy }) => !theirMeanings.includes(meaningOf(policy, principal))) ||
    theirs.rowPolicies.some(
      ({ policy }) => policy.bypass && !ownMeanings.includes(meaningOf(policy, previewing.principal)),
    )
  );
}

/** The same for two row policies that choose the same rows for their principals. */
function meaningOf({ bypass, condition }: RowPolicy, principal: Principal): string {
  const values = principalNames(condition)
    .sort()
    .map((name) => principalValue(principal, name.split(".")) ?? null);
  return stringifyJson([bypass, canonicalText(condition), values]);
}
