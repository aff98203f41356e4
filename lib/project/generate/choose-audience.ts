import { parseDocument } from "yaml";
import { loadPolicy } from "../../policy/load-policy.ts";
import { didYouMean } from "../../policy/nearest-name.ts";
import type { Policy } from "../../policy/policy.ts";
import { SetupError } from "../../wire/errors.ts";
import type { PolicyInputs } from "../check-policy.ts";
import { claimName } from "./source-text.ts";

/** Whose views are generated. */
export interface Audience {
  policy: Policy;
  role: string;
  /** No role was named, so nothing but access modes narrows a model. */
  isUnrestricted: boolean;
}

/** With no role named, one that may do everything is added to a copy of the policy, so the evaluator still decides. */
export function chooseAudience({ source, catalogue, code }: PolicyInputs, named: string | undefined): Audience {
  const policy = loadPolicy(source, catalogue, code);
  if (named !== undefined) {
    if (policy.roles.has(named)) return { policy, role: named, isUnrestricted: false };
    throw new SetupError(`${source.file} has no role "${named}".${didYouMean(named, policy.roles.keys())}`);
  }
  const role = claimName(new Set(policy.roles.keys()), "unrestricted");
  const models = new Map<string, unknown>([
    ["*", { fields: { "*": "allow" }, write_policy: { create: "allow", update: "allow" } }],
  ]);
  for (const [model, { computed = {} }] of Object.entries(code?.models ?? {})) {
    // "*" does not grant a computed field that reads a hidden one.
    models.set(model, { fields: new Map(Object.keys(computed).map((field) => [field, "allow"])) });
  }
  const document = parseDocument(source.text);
  document.setIn(["roles", role], document.createNode({ models }));
  return { policy: loadPolicy({ ...source, text: String(document) }, catalogue, code), role, isUnrestricted: true };
}
