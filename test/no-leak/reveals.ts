// The generated policy with reveals added to it.
import { loadPolicy } from "../../lib/policy/load-policy.ts";
import { CODE } from "./world.ts";

const widened = new WeakMap();

/**
 * The subject may reveal what it gets hashed, which is alike in both databases, and nothing else. The `revealer` may
 * reveal every field of every row.
 */
export async function withReveals({ subject, admin }) {
  if (!widened.has(subject.policy)) widened.set(subject.policy, widen(subject));
  const policy = await widened.get(subject.policy);
  const principal = { ...admin.principal, user_id: "revealer", roles: ["revealer"] };
  return { subject: { ...subject, policy }, admin: { ...admin, policy, principal, role: "revealer" } };
}

async function widen({ policy, services }) {
  const document = JSON.parse(policy.source.text);
  for (const { fields = {} } of Object.values(document.roles.subject.models)) {
    for (const [name, action] of Object.entries(fields))
      if (action === "hash") fields[name] = { action, reveal: "allow" };
  }
  document.roles.revealer = { models: { "*": { fields: { "*": { action: "redact", reveal: "allow" } } } } };
  document.reveals = { limit: 1_000_000 };
  const source = { ...policy.source, text: JSON.stringify(document) };
  return loadPolicy(source, await services.database.readCatalogue(), CODE);
}
