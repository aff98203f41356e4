// The generated policy with the rights to delete and to create added to it.
import * as operations from "../../lib/operations/index.ts";
import { loadPolicy } from "../../lib/policy/load-policy.ts";
import { callTool } from "../../lib/tools/call-tool.ts";
import { stringifyJson } from "../../lib/views/json-text.ts";
import { LouverError } from "../../lib/wire/errors.ts";
import { CODE } from "./world.ts";

const widened = new WeakMap();

/** What the subject is offered of a row that the admin deleted, and what comes of restoring it. The row ends up back. */
export async function restoreOf(actors, { model, key }) {
  const [subject, admin] = await withMoreRights(actors);

  await operations.deleteRecord(admin, { model, key });
  const { id } = await operations.describeRestore(admin, { model, key });
  const restoreAs = (context) => operations.createRecord(context, { model, data: {}, restores: id });
  const refusal = ({ code, message, details }) => ({ code, message, details });
  const offer = await operations.describeRestore(subject, { model, key, deletion: id }).catch(refusal);
  const restored = await restoreAs(subject).catch(refusal);
  if (!("key" in restored)) await restoreAs(admin);
  return [offer, restored];
}

/** What the `create` tool gives to the subject. The row is then removed. */
export async function createdByTool(actors, { data }) {
  const [subject, admin] = await withMoreRights(actors);
  const givesId = subject.policy.accessTo("subject", "people").fields.get("id")?.views.create;
  const result = await callTool(subject, "create", { model: "people", data: { ...data, ...(givesId && { id: 77 }) } });
  if (!result.success) throw new LouverError(result.error.code, stringifyJson(result));
  const order = [{ field: "id", direction: "desc" }];
  const { rows } = await operations.queryRecords(admin, { model: "people", order, limit: 1 });
  await operations.deleteRecord(admin, { model: "people", key: rows[0].key });
  // An id that the database makes depends on rows that the subject can't see.
  return { ...result.data.values, id: null };
}

/** What the `delete` tool gives to the subject. The row ends up back. */
export async function deletedByTool(actors, { model, key }) {
  const [subject, admin] = await withMoreRights(actors);
  const result = await callTool(subject, "delete", { model, id: key });
  if (!result.success) throw new LouverError(result.error.code, stringifyJson(result));
  const { id } = await operations.describeRestore(admin, { model, key });
  await operations.createRecord(admin, { model, data: {}, restores: id });
  return result;
}

/** What the subject is told that a delete would do. */
export async function deletePreviewOf(actors, request) {
  const [subject] = await withMoreRights(actors);
  return operations.previewDelete(subject, request);
}

async function withMoreRights({ subject, admin }) {
  if (!widened.has(subject.policy)) widened.set(subject.policy, widen(subject));
  const policy = await widened.get(subject.policy);
  return [subject, admin].map((context) => ({ ...context, policy }));
}

async function widen({ policy, services }) {
  const document = JSON.parse(policy.source.text);
  Object.assign(document.roles.admin.models["*"].write_policy, { create: "allow", delete: "allow" });
  Object.assign(document.roles.subject.models.people.write_policy, { create: "allow", delete: "allow" });
  document.roles.subject.models.teams.write_policy.delete = "allow";
  const source = { ...policy.source, text: JSON.stringify(document) };
  return loadPolicy(source, await services.database.readCatalogue(), CODE);
}
