// Why a row that the previewer sees is out of their subject's reach. It names rules, and never a row's or a person's values.
import { Selection } from "../../db/statements/selection.ts";
import type { Grant } from "../../policy/grant.ts";
import type { ColumnRule, RowPolicy } from "../../policy/policy.ts";
import { describePolicyValue, principalValue } from "../../policy/policy-value.ts";
import { allOf, inScope, type Predicate } from "../../policy/predicate.ts";
import type { Exclusion } from "../../wire/comparison.ts";
import { LouverError } from "../../wire/errors.ts";
import { grantFor } from "../grant.ts";
import { findRow } from "../read/find-row.ts";
import { plainKey } from "../record-key.ts";
import { runOnModel } from "../record-operation.ts";
import { getRequest } from "../requests.ts";
import type { PreviewContext } from "./describe-subject.ts";
import { passesHiddenRows } from "./held-back-rows.ts";
import { principalNames } from "./needed-values.ts";
import { previewerOf, sectionsOf } from "./under-preview.ts";

/** Tries each of the subject's rules on the row. The preview's grant exists only if the previewer reads all that they use. */
export function rulesExcluding(context: PreviewContext, model: string, key: string): Promise<Exclusion[]> {
  const operation = { tool: "explain_row", action: "read", request: getRequest } as const;
  return runOnModel(context, operation, { model, key }, async (run) => {
    const { grant, trail } = run;
    const own = grantFor(previewerOf(context), model);
    const { keyColumns } = own.model;
    const selection = new Selection().whole(keyColumns);
    const row = await findRow({ ...run, grant: own }, key, { selection });
    trail.noteRows(own.model, [
      plainKey(
        own.model,
        keyColumns.map((column) => row.cell(column)),
      ),
    ]);
    const holds = (rows: Predicate): Promise<boolean> =>
      findRow({ ...run, grant: { ...own, rows: allOf([own.rows, rows]) } }, key, { selection }).then(
        () => true,
        (error) => (error instanceof LouverError && error.code === "NOT_FOUND" ? false : Promise.reject(error)),
      );

    // The subject's rules come first in a preview's grant, and the previewer's after them.
    const exclusions: Exclusion[] = [];
    for (const [index, rule] of grant.access.scopes.entries()) {
      const scope = grant.scopes[index];
      if (scope && !(await holds(inScope(scope.column, scope.value)))) exclusions.push(byScope(context, own, rule));
    }
    const failed: RowPolicy[] = [];
    for (const { policy, rows } of grant.rowPolicies.slice(0, grant.access.rowPolicies.length)) {
      if (!(await holds(rows))) failed.push(policy);
      else if (policy.bypass) return exclusions;
    }
    if (failed.every(({ bypass }) => bypass)) return exclusions;
    failed.sort((left, right) => Number(left.bypass) - Number(right.bypass));
    return [...exclusions, ...failed.map((policy) => byRowPolicy(context, policy))];
  });
}

function readsPolicy(context: PreviewContext): boolean {
  return sectionsOf(previewerOf(context)).includes("policy");
}

function byScope(context: PreviewContext, own: Grant, { column, value, rule }: ColumnRule): Exclusion {
  const field = own.fields.has(column.name) ? column.name : "a field that your own role does not get";
  const wanted = value.kind === "literal" && !readsPolicy(context) ? "a fixed value" : describePolicyValue(value);
  const sentence = `A scope keeps ${context.previewing.role} to rows where ${field} equals ${wanted}. In this row it does not.`;
  return { kind: "scope", sentence, line: rule.line };
}

function byRowPolicy(context: PreviewContext, policy: RowPolicy): Exclusion {
  const { name, bypass, description, condition, text, rule } = policy;
  const missing = [...new Set(principalNames(condition))].filter(
    (path) => principalValue(context.previewing.principal, path.split(".")) === undefined,
  );
  const sentences = [
    bypass
      ? `The row policy "${name}" would let the row through, but does not hold for it.`
      : `The row policy "${name}" does not hold for this row.`,
    ...missing.map((path) => `It uses principal.${path}, and this account has none.`),
    ...(passesHiddenRows(context, policy)
      ? ["It was tried only on the related rows that you can see yourself, so it may hold for them all the same."]
      : []),
  ];
  return {
    kind: "row_policy",
    sentence: sentences.join(" "),
    description,
    condition: readsPolicy(context) ? text : undefined,
    line: rule.line,
  };
}
