import * as operations from "../../lib/operations/index.ts";

/** What the subject is offered of a row that the admin deleted, and what comes of restoring it. The row ends up back. */
export async function restoreOf({ subject, admin }, { model, key }) {
  // In the subject's tenant, whose records alone the subject can find.
  const colleague = { ...admin, principal: { ...admin.principal, tenant_id: subject.principal.tenant_id } };
  await operations.deleteRecord(colleague, { model, key });
  const { id } = await operations.describeRestore(colleague, { model, key });
  const restoreAs = (context) => operations.createRecord(context, { model, data: {}, restores: id });
  const refusal = ({ code, message, details }) => ({ code, message, details });
  const offer = await operations.describeRestore(subject, { model, key }).catch(refusal);
  const restored = await restoreAs(subject).catch(refusal);
  if (!("key" in restored)) await restoreAs(colleague);
  return [offer, restored];
}
