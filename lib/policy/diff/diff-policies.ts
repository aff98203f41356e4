import type { PolicyChange, PolicyImpact } from "../../wire/policy-impact.ts";
import type { Policy } from "../policy.ts";
import { PolicyFile } from "../policy-file.ts";
import { diffAudit } from "./diff-audit.ts";
import { diffFutureTable } from "./diff-future-table.ts";
import { diffLimits } from "./diff-limits.ts";
import { diffModel } from "./diff-model.ts";
import { diffRole } from "./diff-role.ts";
import { type Finding, namesInEither, type Side, type Version } from "./finding.ts";

/** Who gains and who loses what. It compares the evaluator's decisions, so a policy that is only reworded has no impact. */
export function diffPolicies(before: Policy, after: Policy): PolicyImpact {
  const [was, now] = [versionOf(before), versionOf(after)];
  const changes = namesInEither(before.roles.keys(), after.roles.keys()).flatMap((role) => changesFor(role, was, now));
  changes.push(...diffAudit(was, now));
  return { changes, widens: changes.some(({ direction }) => direction === "gain") };
}

function changesFor(role: string, before: Version, after: Version): PolicyChange[] {
  const told = (model: string | null, findings: Finding[]): PolicyChange[] =>
    findings.map(({ words, ...finding }) => ({ role, model, ...finding, sentence: `${role} ${words}` }));
  const [was, now] = [before.policy.roles.get(role), after.policy.roles.get(role)];
  if (!now)
    return told(null, [{ kind: "role", direction: "loss", words: "is no longer a role, and loses all its access" }]);
  const models = namesInEither(before.policy.models.keys(), after.policy.models.keys());
  const reached = models.flatMap((model) => sideOf(after, role, model) ?? []);
  return [
    ...told(null, diffRole(was, now)),
    ...told(null, was ? diffLimits({ ...before, role: was }, { ...after, role: now }, reached) : []),
    ...models.flatMap((model) => told(model, diffModel(sideOf(before, role, model), sideOf(after, role, model)))),
    ...told(null, diffFutureTable(role, before, after)),
  ];
}

function versionOf(policy: Policy): Version {
  return { policy, file: new PolicyFile(policy.source) };
}

function sideOf(version: Version, role: string, model: string): Side | undefined {
  const access = version.policy.accessTo(role, model);
  return access && { ...version, access };
}
