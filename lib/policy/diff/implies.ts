// Proves that one row condition implies another. It may miss a proof, and never finds a false one.
// NOT is already at the leaves, so a condition only ever grows truer with its tests, and NULL needs no third value here.
import { commonType } from "../conditions/compare-values.ts";
import { type Condition, canonicalText } from "../conditions/condition.ts";
import { remembered } from "../remembered.ts";
import { comparisonImplies } from "./comparison-implies.ts";

/** Case analysis is exponential at worst. A proof that takes more steps than this is given up. */
const MOST_STEPS = 200_000;

const textOf = remembered(canonicalText);

/** True only if, for every principal, each row that meets `premise` also meets `conclusion`. */
export function implies(premise: Condition, conclusion: Condition): boolean {
  let steps = 0;

  const follows = (facts: Condition[], goal: Condition): boolean => {
    steps += facts.length + 1;
    if (steps > MOST_STEPS) return false;
    if (facts.some((fact) => textOf(fact) === textOf(goal) || comparisonImplies(fact, goal))) return true;
    if (goal.kind === "all") return goal.of.every((part) => follows(facts, part));
    return goal.kind === "any" && goal.of.some((part) => follows(facts, part));
  };

  const prove = (given: Condition[], goal: Condition): boolean => {
    if (goal.kind === "all") return goal.of.every((part) => prove(given, part));
    const facts = given.flatMap(conjuncts);
    if (follows(facts, goal)) return true;
    if (steps > MOST_STEPS) return false;
    const tests = facts.filter(({ kind }) => kind !== "any");
    const choices = facts.filter(({ kind }) => kind === "any");
    const inEveryCase = (choice: Condition, others: Condition[]): boolean =>
      choice.kind === "any" && choice.of.every((branch) => prove([...others, branch], goal));
    // One choice usually settles it, and trying each alone keeps unrelated ones from multiplying.
    if (choices.some((choice) => inEveryCase(choice, tests))) return true;
    const [first, ...rest] = choices;
    return first !== undefined && rest.length > 0 && inEveryCase(first, [...tests, ...rest]);
  };

  return prove([withoutLists(premise)], withoutLists(conclusion));
}

function conjuncts(condition: Condition): Condition[] {
  return condition.kind === "all" ? condition.of.flatMap(conjuncts) : [condition];
}

/** Spells `x IN (a, b)` as `x = a OR x = b`, and NOT IN likewise, wherever the two mean the same. */
function withoutLists(condition: Condition): Condition {
  if ("of" in condition) return { kind: condition.kind, of: condition.of.map(withoutLists) };
  if (condition.kind !== "in" || !Array.isArray(condition.list)) return condition;
  const { item, list, negated } = condition;
  const { kind } = commonType([item, ...list]);
  const keepsItsType = list.every((member) => commonType([item, member]).kind === kind);
  // In SQLite, a cell that is no date can be NOT IN a list of dates, though it is neither = nor <> any of them.
  const mayHoldJunk = negated && (kind === "date" || kind === "timestamp");
  if (!keepsItsType || mayHoldJunk) return condition;
  const comparison = negated ? "<>" : "=";
  return {
    kind: negated ? "all" : "any",
    of: list.map((right) => ({ kind: "compare", left: item, comparison, right })),
  };
}
