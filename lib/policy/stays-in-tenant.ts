// Whether a role can be handed out inside one tenant without opening a way out of it.
import { BUILT_IN_TOOL_NAMES } from "../wire/tools.ts";
import { type Condition, type Term, termsOf } from "./conditions/condition.ts";
import { rowCondition } from "./conditions/row-condition.ts";
import { diffModel } from "./diff/diff-model.ts";
import type { ModelAccess, Policy, Role } from "./policy.ts";
import { PolicyFile } from "./policy-file.ts";
import { remembered } from "./remembered.ts";
import { mayRunTool } from "./role-tools.ts";

const fileOf = remembered((policy: Policy): PolicyFile => new PolicyFile(policy.source));

/** True if, outside its holder's tenant, the role gives nothing that the `held` roles don't. */
export function staysInTenant(policy: Policy, role: Role, held: string[]): boolean {
  const heldRoles = held.flatMap((name) => policy.roles.get(name) ?? []);
  // The policy file is the same for every tenant, and a custom tool's code may reach anything.
  if (role.console.includes("policy") && !heldRoles.some((own) => own.console.includes("policy"))) return false;
  const customTools = role.tools.filter((tool) => !BUILT_IN_TOOL_NAMES.includes(tool));
  if (!customTools.every((tool) => heldRoles.some((own) => mayRunTool(own, tool)))) return false;

  return [...new Set([...policy.models.keys(), ...policy.closed])].every((model) => {
    // What the role will reach there once the model reopens can't be known.
    if (policy.isClosedTo(role.name, model)) return false;
    const access = policy.accessTo(role.name, model);
    if (!access || bindsTenant(rowCondition(access))) return true;
    return held.some((name) => covers(policy, policy.accessTo(name, model), access));
  });
}

function bindsTenant(condition: Condition): boolean {
  switch (condition.kind) {
    case "all":
      return condition.of.some(bindsTenant);
    case "any":
      return condition.of.every(bindsTenant);
    case "compare":
      return condition.comparison === "=" && condition.left.kind === "column" && isTenant(condition.right);
    default:
      return false;
  }
}

function covers(policy: Policy, own: ModelAccess | undefined, other: ModelAccess): boolean {
  // Under the same rule, another user id, email or metadata would reach other rows.
  if (!own || termsOf(rowCondition(own)).some((term) => term.kind === "principal" && !isTenant(term))) return false;
  if (own === other) return true;
  const version = { policy, file: fileOf(policy) };
  const findings = diffModel({ ...version, access: own }, { ...version, access: other });
  return findings.every(({ direction }) => direction !== "gain");
}

function isTenant(term: Term): boolean {
  return term.kind === "principal" && term.path[0] === "tenant_id";
}
