import type { Model, PolicyValue } from "../policy.ts";
import type { Comparison } from "../predicate.ts";
import type { Condition } from "./condition.ts";
import { parseCondition } from "./parse-condition.ts";
import { resolveTerm } from "./resolve-term.ts";
import { ConditionError, type Operand, type Syntax } from "./syntax.ts";
import { comparisonProblem, familyOf } from "./term-types.ts";

const OPPOSITE: Record<Comparison, Comparison> = { "=": "<>", "<>": "=", "<": ">=", "<=": ">", ">": "<=", ">=": "<" };
const MIRRORED: Record<Comparison, Comparison> = { "=": "=", "<>": "<>", "<": ">", "<=": ">=", ">": "<", ">=": "<=" };

type Test<Kind> = Extract<Syntax, { kind: Kind }>;

/** Parses a condition and checks its names and types against a model. Throws a `ConditionError`. */
export function checkCondition(model: Model, source: string): Condition {
  return check(model, parseCondition(source), false);
}

function check(model: Model, tree: Syntax, negated: boolean): Condition {
  switch (tree.kind) {
    case "not":
      return check(model, tree.of, !negated);
    case "compare":
      return checkComparison(model, tree, negated);
    case "in":
      return checkMembership(model, tree, negated);
    case "is_null":
      return { kind: "is_null", term: resolveTerm(model, tree.operand), negated };
    case "is_true":
      return checkTruth(model, tree.operand, negated);
    default: {
      const kind = (tree.kind === "and") === negated ? "any" : "all";
      const parts = tree.of.map((part) => check(model, part, negated));
      return { kind, of: parts.flatMap((part) => (part.kind === kind ? part.of : [part])) };
    }
  }
}

function checkComparison(model: Model, tree: Test<"compare">, negated: boolean): Condition {
  if (tree.left.kind !== "name" && tree.right.kind === "name") {
    const mirrored = { left: tree.right, comparison: MIRRORED[tree.comparison], right: tree.left };
    return checkComparison(model, { ...tree, ...mirrored }, negated);
  }
  const [left, right] = [resolveTerm(model, tree.left), resolveTerm(model, tree.right)];
  const problem = comparisonProblem(left, tree.comparison, right);
  if (problem) throw new ConditionError(tree.right.at, problem);
  return { kind: "compare", left, comparison: negated ? OPPOSITE[tree.comparison] : tree.comparison, right };
}

function checkMembership(model: Model, { item: written, list }: Test<"in">, negated: boolean): Condition {
  const item = resolveTerm(model, written);
  const checkMember = (operand: Operand): PolicyValue => {
    const member = resolveTerm(model, operand);
    if (member.kind === "column") throw new ConditionError(operand.at, "A list holds values. Compare columns with =.");
    const problem = comparisonProblem(item, "=", member);
    if (problem) throw new ConditionError(operand.at, problem);
    return member;
  };
  if (Array.isArray(list)) return { kind: "in", item, list: list.map(checkMember), negated };
  if (list.kind !== "principal" || !["roles", "metadata"].includes(list.path[0] ?? "")) {
    throw new ConditionError(list.at, "Expected a list in parentheses, principal.roles or principal.metadata.<name>.");
  }
  checkMember({ ...list, path: ["metadata"] });
  return { kind: "in", item, list: { kind: "principal", path: list.path }, negated };
}

function checkTruth(model: Model, operand: Operand, negated: boolean): Condition {
  const term = resolveTerm(model, operand);
  if (term.kind === "literal" && typeof term.value === "boolean") {
    return { kind: term.value === negated ? "any" : "all", of: [] };
  }
  const isFlag = term.kind === "principal" ? term.path[0] === "metadata" : familyOf(term) === "boolean";
  if (!isFlag) throw new ConditionError(operand.at, "This is not true or false by itself. Compare it with something.");
  return { kind: "compare", left: term, comparison: "=", right: { kind: "literal", value: !negated } };
}
