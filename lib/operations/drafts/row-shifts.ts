import { type Condition, canonicalText, type Term, termsOf } from "../../policy/conditions/condition.ts";
import { rowCondition } from "../../policy/conditions/row-condition.ts";
import { draftRole } from "../../policy/drafts/graft-draft.ts";
import type { Model, Policy } from "../../policy/policy.ts";
import { principalValue } from "../../policy/policy-value.ts";
import { stringifyJson } from "../../views/json-text.ts";
import type { Principal } from "../../wire/viewer.ts";

/** A model whose rows a role reaches by another rule under the draft. */
export interface RowShift {
  role: string;
  model: Model;
  /** Those of the present rule and the draft's. */
  terms: Term[];
  /** The same for two shifts between the same rules of one model. */
  rules: string;
}

const NO_ROWS: Condition = { kind: "any", of: [] };

export function rowShiftsOf(grafted: Policy, role: string): RowShift[] {
  return [...grafted.models.values()].flatMap((model): RowShift[] => {
    const conditions = [role, draftRole(role)].map((name) => {
      const access = grafted.accessTo(name, model.name);
      return { condition: access ? rowCondition(access) : NO_ROWS, scopes: access?.scopes ?? [] };
    });
    const [before, after] = conditions.map(({ condition }) => canonicalText(condition));
    if (before === after) return [];
    // A scope that lacks its value shuts the whole model, where the same test in a row policy may be bypassed.
    const scoped = conditions.map(({ scopes }) => scopes.map(({ column }) => column.name));
    const terms = conditions.flatMap(({ condition }) => termsOf(condition));
    return [{ role, model, terms, rules: stringifyJson([model.name, before, after, scoped]) }];
  });
}

/** The same for people whose rules bind alike, who can therefore share a count. */
export function boundRules({ rules, terms }: RowShift, person: Principal): string {
  const values = terms.flatMap((term) =>
    term.kind === "principal" ? [[term.path, principalValue(person, term.path) ?? null]] : [],
  );
  return stringifyJson([rules, values]);
}
