import { canonicalText } from "../conditions/condition.ts";
import { combineRowRules, rowCondition } from "../conditions/row-condition.ts";
import type { ModelAccess } from "../policy.ts";
import { describePolicyValue } from "../policy-value.ts";
import type { Finding } from "./finding.ts";
import { implies } from "./implies.ts";

/** Scopes and row policies are compared as one condition, since a bypass changes what each of the others means. */
export function diffRows(before: ModelAccess, after: ModelAccess): Finding[] {
  const [was, now] = [rowCondition(before), rowCondition(after)];
  if (canonicalText(was) === canonicalText(now)) return [];
  const model = after.model.name;
  const contrast = `it now reaches ${rowsInWords(after)}; it reached ${rowsInWords(before)}`;
  if (!implies(now, was)) {
    return [{ kind: "rows", direction: "gain", words: `may gain rows of ${model}: ${contrast}` }];
  }
  // The same rows in other words.
  if (implies(was, now)) return [];
  return [{ kind: "rows", direction: "loss", words: `may lose rows of ${model}, and gains none: ${contrast}` }];
}

export function rowsInWords({ scopes, rowPolicies }: ModelAccess): string {
  const joinedBy =
    (operator: string) =>
    (parts: string[]): string =>
      parts.map((part) => (parts.length > 1 && /\b(and|or)\b/i.test(part) ? `(${part})` : part)).join(` ${operator} `);
  const text = combineRowRules(
    { all: joinedBy("AND"), any: joinedBy("OR") },
    scopes.map(({ column, value }) => `${column.name} = ${describePolicyValue(value)}`),
    rowPolicies.map((policy) => ({ policy, rows: policy.text.trim().replace(/\s*\n\s*/g, " ") })),
  );
  return text === "" ? "every row" : `the rows where ${text}`;
}
