import type { Store } from "../../db/statements/store.ts";
import type { Model, ModelAccess, Policy, Role, Rule } from "../../policy/policy.ts";
import type { Path } from "../../policy/yaml-file.ts";
import type { Principal } from "../../wire/viewer.ts";

/** Whom a test is about. */
export interface Subject {
  policy: Policy;
  role: Role;
  principal: Principal;
  /** Notes a name or a value that does not fit, at a path inside the test. */
  fault(path: Path, message: string): void;
}

export interface ModelSubject extends Subject {
  model: Model;
  /** Undefined when the role does not reach the model. */
  access: ModelAccess | undefined;
}

export interface Decision {
  actual: string | boolean;
  why: string;
  /** Undefined when the policy had no part in it. */
  rule: Rule | undefined;
}

export interface Expectation {
  /** Where the test says it. */
  path: Path;
  /** Such as `customers.ssn`. */
  topic: string;
  expected: string | boolean;
  decide(store: Store): Decision | Promise<Decision>;
}

/** An expectation for each setting that the test gives. */
export function expectEach<Key extends string>(
  path: Path,
  written: Partial<Record<Key, string | boolean>> | undefined,
  about: (key: Key) => Pick<Expectation, "topic" | "decide">,
): Expectation[] {
  const entries = Object.entries(written ?? {}) as [Key, string | boolean][];
  return entries.map(([key, expected]) => ({ path: [...path, key], expected, ...about(key) }));
}

export function outOfReach({ role, model }: ModelSubject, actual: Decision["actual"]): Decision {
  return { actual, why: `The ${role.name} role does not reach ${model.name}.`, rule: role.rule };
}
