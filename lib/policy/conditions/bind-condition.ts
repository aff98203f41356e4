import type { FieldType } from "../../views/field.ts";
import type { JsonValue } from "../../views/json.ts";
import type { Principal } from "../../wire/viewer.ts";
import { convertValue } from "../convert-value.ts";
import type { PolicyValue, Relation } from "../policy.ts";
import { presentTime, principalValue } from "../policy-value.ts";
import { allOf, anyOf, type ColumnPath, type Predicate } from "../predicate.ts";
import { commonType, compareValues } from "./compare-values.ts";
import type { ColumnTerm, Condition, PrincipalValue } from "./condition.ts";

export interface Binding {
  principal: Principal;
  /** The rows of a relation's target that a path may pass through. All of them, except in a preview. */
  sight?: (relation: Relation) => Predicate;
}

type Test<Kind> = Extract<Condition, { kind: Kind }>;

/** A value that the principal lacks, or that does not convert, acts as NULL: neither the test nor its opposite holds. */
export function bindCondition(condition: Condition, binding: Binding): Predicate {
  switch (condition.kind) {
    case "all":
      return allOf(condition.of.map((part) => bindCondition(part, binding)));
    case "any":
      return anyOf(condition.of.map((part) => bindCondition(part, binding)));
    case "compare":
      return bindComparison(condition, binding);
    case "in":
      return bindMembership(condition, binding);
    case "is_null":
      return bindNullTest(condition, binding);
  }
}

function bindComparison({ left, comparison, right }: Test<"compare">, binding: Binding): Predicate {
  if (right.kind === "column") {
    if (left.kind !== "column") throw new Error("A lone column stands on the left of its comparison.");
    return { kind: "compare_columns", left: pathOf(left, binding), comparison, right: pathOf(right, binding) };
  }
  const type = commonType([left, right]);
  const value = valueAs(type, right, binding);
  if (value === undefined) return constant(false);
  if (left.kind === "column")
    return through(left, binding, { kind: "compare", column: left.column, comparison, value });
  const own = valueAs(type, left, binding);
  return constant(own !== undefined && compareValues(type, own, comparison, value));
}

function bindMembership({ item, list, negated }: Test<"in">, binding: Binding): Predicate {
  const type = commonType([item, list].flat());
  const members = Array.isArray(list)
    ? list.map((member) => valueAs(type, member, binding))
    : listAs(type, list, binding);
  const values = members.filter((member) => member !== undefined);
  if (negated && values.length < members.length) return constant(false);
  if (item.kind !== "column") {
    const own = valueAs(type, item, binding);
    return constant(own !== undefined && values.some((value) => compareValues(type, own, "=", value)) !== negated);
  }
  const { column } = item;
  const isMember: Predicate = { kind: "in", column, values };
  const isOther = allOf([not({ kind: "is_null", column }), not(isMember)]);
  return through(item, binding, negated ? isOther : isMember);
}

function bindNullTest({ term, negated }: Test<"is_null">, binding: Binding): Predicate {
  if (term.kind !== "column") return constant((givenValue(term, binding) === undefined) !== negated);
  const isNull: Predicate = { kind: "is_null", column: term.column };
  if (term.via.length === 0) return negated ? not(isNull) : isNull;
  // A path that leads to no row is NULL too.
  const hasValue = through(term, binding, not(isNull));
  return negated ? hasValue : not(hasValue);
}

function pathOf({ via, column }: ColumnTerm, { sight }: Binding): ColumnPath {
  return { hops: via.map((relation) => ({ relation, where: sight?.(relation) ?? allOf([]) })), column };
}

function through(term: ColumnTerm, binding: Binding, test: Predicate): Predicate {
  return pathOf(term, binding).hops.reduceRight(
    (inner: Predicate, { relation, where }): Predicate => ({ kind: "related", relation, where: allOf([where, inner]) }),
    test,
  );
}

function givenValue(
  value: PolicyValue,
  { principal }: Binding,
  type: FieldType = { kind: "text" },
): JsonValue | undefined {
  if (value.kind === "now") return presentTime(type, value.offsetMs);
  return value.kind === "principal" ? principalValue(principal, value.path) : (value.value ?? undefined);
}

function valueAs(type: FieldType, value: PolicyValue, binding: Binding): JsonValue | undefined {
  return converted(type, givenValue(value, binding, type));
}

/** `--meta regions=eu,us` stores text, so text stands for the list of what its commas separate. */
function listAs(type: FieldType, list: PrincipalValue, binding: Binding): (JsonValue | undefined)[] {
  const given = givenValue(list, binding);
  const members =
    typeof given === "string"
      ? given
          .trim()
          .split(/\s*,\s*/)
          .filter(Boolean)
      : [given].flat();
  return members.map((member) => converted(type, member));
}

function converted(type: FieldType, value: JsonValue | undefined): JsonValue | undefined {
  const checked = value === undefined || value === null ? undefined : convertValue(type, value);
  return checked && "value" in checked ? checked.value : undefined;
}

function constant(holds: boolean): Predicate {
  return holds ? allOf([]) : anyOf([]);
}

function not(of: Predicate): Predicate {
  return { kind: "not", of };
}
