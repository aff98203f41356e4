// Expectations of a role's sections, and of its reach, relations and writes in one model.
import { grantWithoutRows } from "../../policy/grant.ts";
import { Layers } from "../../policy/layers.ts";
import { didYouMean } from "../../policy/nearest-name.ts";
import { PolicyFile } from "../../policy/policy-file.ts";
import {
  type Decision,
  type Expectation,
  expectEach,
  type ModelSubject,
  outOfReach,
  type Subject,
} from "./expectation.ts";
import type { TestEntry } from "./test-document.ts";

export function expectSections({ role }: Subject, test: TestEntry): Expectation[] {
  const held: string[] = role.console;
  const why = `The ${role.name} role has ${held.length > 0 ? `the sections ${held.join(", ")}` : "no sections"}.`;
  return expectEach(["console"], test.console, (section) => ({
    topic: `access to the ${section} section`,
    decide: () => ({ actual: held.includes(section), why, rule: role.rule }),
  }));
}

export function expectReach(subject: ModelSubject, { allowed }: TestEntry): Expectation[] {
  if (allowed === undefined) return [];
  const { access, role, model } = subject;
  const decide = (): Decision =>
    access ? { actual: true, why: `The ${role.name} role reaches it.`, rule: access.rule } : outOfReach(subject, false);
  return [{ path: ["allowed"], topic: `access to ${model.name}`, expected: allowed, decide }];
}

export function expectRelations(subject: ModelSubject, { relations }: TestEntry): Expectation[] {
  const { model } = subject;
  return [...(relations ?? [])].map(([name, isAllowed]) => {
    const path = ["relations", name];
    if (!model.relations.has(name))
      subject.fault(path, `"${model.name}" has no relation "${name}".${didYouMean(name, model.relations.keys())}`);
    const topic = `the relation ${model.name}.${name}`;
    return { path, topic, expected: isAllowed ? "allow" : "deny", decide: () => decideRelation(subject, name) };
  });
}

export function expectWrites(subject: ModelSubject, test: TestEntry): Expectation[] {
  const { access, model } = subject;
  return expectEach(["write_policy"], test.write_policy, (key) => ({
    topic: `${key} on ${model.name}`,
    decide: () => {
      if (key === "require_reason") return decideReason(subject);
      return access ? { ...access.writes[key], actual: access.writes[key].permission } : outOfReach(subject, "deny");
    },
  }));
}

function decideRelation(subject: ModelSubject, name: string): Decision {
  const { policy, access } = subject;
  const decided = access && policy.relationsOf(access).get(name);
  if (!access || !decided) return outOfReach(subject, "deny");
  const isFollowed = grantWithoutRows(policy, access).relations.has(name);
  const why = decided.allowed && !isFollowed ? "Its max_depth is 0." : decided.why;
  return { actual: isFollowed ? "allow" : "deny", why, rule: decided.rule };
}

function decideReason(subject: ModelSubject): Decision {
  const { policy, access, role, model } = subject;
  if (!access) return outOfReach(subject, false);
  const layers = Layers.forModel(new PolicyFile(policy.source), role.name, model.name);
  const rule = layers.within("write_policy").get("require_reason")?.rule ?? access.rule;
  const why = `The ${role.name} role ${access.requireReason ? "needs a" : "needs no"} reason.`;
  return { actual: access.requireReason, why, rule };
}
