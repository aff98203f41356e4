// The generated policy with approvals added to it.
import { z } from "zod";
import { letApprovalsRunTools } from "../../lib/operations/approvals/rerun.ts";
import * as operations from "../../lib/operations/index.ts";
import { loadPolicy } from "../../lib/policy/load-policy.ts";
import { asTool as toTool } from "../../lib/tools/custom/as-tool.ts";
import { parseJson, stringifyJson } from "../../lib/views/json-text.ts";
import { CODE } from "./world.ts";

const TIME = /\d{4}-\d\d-\d\dT[\d:.]{12}Z/g;
const widened = new WeakMap();

/** What the subject learns of a write that an `asker`, who reads everything, has asked for. */
export function reviewOf(actors, { approves, asTool, ...request }) {
  return withApprovals(actors, async ({ subject, asker }) => {
    const write = asTool ? throughTool : request.data ? operations.updateRecord : operations.deleteRecord;
    const asked = await write(asker, request).catch(() => undefined);
    // A request that the subject can't see must look like one that was never made.
    const id = asked?.approval.id ?? crypto.randomUUID();
    const orRefusal = (reply) => reply.catch(({ code, message, details }) => ({ code, message, details }));
    const replies = [
      await operations.countApprovals(subject, {}),
      await operations.listApprovals(subject, {}),
      await orRefusal(operations.listApprovals(subject, { model: request.model, key: request.key })),
      await orRefusal(operations.getApproval(subject, { id })),
    ];
    const decide = approves && request.data ? operations.approveRequest : operations.rejectRequest;
    return [...replies, await orRefusal(decide(subject, { id }))];
  });
}

/** What a custom tool that reads a record, writes it and returns both gives to the subject. */
export function runningCustomTool({ subject }, request) {
  return editTool.run(subject, request);
}

const editTool = toTool(
  {
    name: "edit",
    description: "Reads a record and changes it.",
    parameters: z.looseObject({}),
    execute: async ({ model, key: id, data }, { tools }) => [
      await tools.get({ model, id }),
      await (data ? tools.update({ model, id, data }) : tools.delete({ model, id })),
    ],
  },
  {},
);

function throughTool(asker, request) {
  letApprovalsRunTools(asker.services, () => editTool.run);
  return editTool.run(asker, request);
}

/** What the subject learns by asking for a write. */
export function askingFor(actors, request) {
  return withApprovals(actors, async ({ subject }) => [
    await operations.updateRecord(subject, request),
    await operations.listApprovals(subject, {}),
  ]);
}

async function withApprovals({ subject, admin }, act) {
  if (!widened.has(subject.policy)) widened.set(subject.policy, widen(subject));
  const policy = await widened.get(subject.policy);
  const principal = { ...admin.principal, user_id: "asker", roles: ["asker"] };
  const services = { ...subject.services, findPrincipal: async () => principal };
  const { builder, dialect } = services.database;
  try {
    const asker = { ...admin, services, policy, principal, role: "asker" };
    const replies = await act({ subject: { ...subject, services, policy }, asker });
    return parseJson(stringifyJson(replies).replace(TIME, "time"));
  } finally {
    // The next world has other rows and hides other values.
    await services.database.execute(builder.deleteFrom(dialect.stateTable("approvals")));
  }
}

async function widen({ policy, services }) {
  const document = JSON.parse(policy.source.text);
  const write_policy = { update: "require_approval", delete: "require_approval" };
  document.roles.subject.console.push("approvals");
  for (const rules of Object.values(document.roles.subject.models)) rules.write_policy = write_policy;
  document.roles.asker = { models: { "*": { fields: { "*": "allow" }, write_policy } } };
  return loadPolicy(
    { ...policy.source, text: JSON.stringify(document) },
    await services.database.readCatalogue(),
    CODE,
  );
}
