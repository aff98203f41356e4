/** Why a field can't be written, less its deciding rule, for a place that already shows that rule. */
export function beyondRule(reason: string | undefined, rule: string): string | undefined {
  return reason?.replace(rule, "").trim() || undefined;
}
