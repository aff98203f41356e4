// The generated policy with the rights to delete and to create added to it.
import * as operations from "../../lib/operations/index.ts";
import { loadPolicy } from "../../lib/policy/load-policy.ts";
import { CODE } from "./world.ts";

const widened = new WeakMap();

/** What the subject is offered of a row that the admin deleted, and what comes of restoring it. The row ends up back. */
export async function restoreOf(actors, { model, key }) {
  const { policy: original } = actors.subject;
  if (!widened.has(original)) widened.set(original, widen(actors.subject));
  const policy = await widened.get(original);
  const [subject, admin] = [actors.subject, actors.admin].map((context) => ({ ...context, policy }));

  await operations.deleteRecord(admin, { model, key });
  const { id } = await operations.describeRestore(admin, { model, key });
  const restoreAs = (context) => operations.createRecord(context, { model, data: {}, restores: id });
  const refusal = ({ code, message, details }) => ({ code, message, details });
  const offer = await operations.describeRestore(subject, { model, key, deletion: id }).catch(refusal);
  const restored = await restoreAs(subject).catch(refusal);
  if (!("key" in restored)) await restoreAs(admin);
  return [offer, restored];
}

async function widen({ policy, services }) {
  const document = JSON.parse(policy.source.text);
  Object.assign(document.roles.admin.models["*"].write_policy, { create: "allow", delete: "allow" });
  document.roles.subject.models.people.write_policy.create = "allow";
  const source = { ...policy.source, text: JSON.stringify(document) };
  return loadPolicy(source, await services.database.readCatalogue(), CODE);
}
