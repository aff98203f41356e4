import type { ModelAccess } from "../policy.ts";
import { describePolicyValue } from "../policy-value.ts";
import { type Finding, gainIf } from "./finding.ts";

export function diffRows(before: ModelAccess, after: ModelAccess): Finding[] {
  const [was, now] = [scopesOf(before), scopesOf(after)];
  if (was.join() === now.join()) return [];
  const words = `now reaches ${rowsInWords(after)} of ${after.model.name}; it reached ${rowsInWords(before)}`;
  return [{ kind: "rows", direction: gainIf(was.some((scope) => !now.includes(scope))), words }];
}

export function rowsInWords(access: ModelAccess): string {
  return access.scopes.length > 0 ? `the rows where ${scopesOf(access).join(" AND ")}` : "every row";
}

function scopesOf({ scopes }: ModelAccess): string[] {
  return scopes.map(({ column, value }) => `${column.name} = ${describePolicyValue(value)}`);
}
