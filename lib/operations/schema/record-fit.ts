import { DatabaseFault } from "../../db/fault.ts";
import type { Services } from "../context.ts";
import type { Fit } from "../policy/keeper.ts";
import { type AuditEvent, newEntry, storeEntries } from "../record-event.ts";
import { OutlineStore } from "./outline-store.ts";

/** Stores what a policy now fits, with audit records of what changed. Of several processes, only the first does. */
export async function recordFit(services: Services, fit: Fit): Promise<void> {
  const { policy, digest, outline } = fit;
  const store = new OutlineStore(services.database);
  const last = await store.find(policy.version);
  if (last?.digest === digest) return;
  const entries = (last ? eventsOf(fit, last.closed) : []).map((event) => newEntry(event, policy.version));
  try {
    await services.database.transaction(async (session) => {
      const isFirst = await store.put(session, policy.version, { digest, closed: [...policy.closed], outline }, last);
      if (isFirst) await storeEntries(services, entries, session);
    });
  } catch (error) {
    if (!(error instanceof DatabaseFault) || error.kind !== "unique") throw error;
  }
}

/** A rule is given by its line in this version of the policy, since its words name fields that a reader may be denied. */
function eventsOf({ policy }: Fit, wereClosed: string[]): AuditEvent[] {
  const closed = [...policy.closed].filter((model) => !wereClosed.includes(model));
  const reopened = wereClosed.filter((model) => !policy.closed.has(model));
  const linesOf = (models: string[]): number[] => [
    ...new Set(policy.misfits.flatMap(({ model, line }) => (line !== null && models.includes(model) ? line : []))),
  ];
  const tool = "policy";
  const summary = { models_closed: closed.length, models_reopened: reopened.length, policy_lines: linesOf(closed) };
  return [
    { tool, action: "schema_change", inputs: summary },
    ...closed.map((model) => ({ tool, action: "model_close", model, inputs: { policy_lines: linesOf([model]) } })),
    ...reopened.map((model) => ({ tool, action: "model_reopen", model })),
  ];
}
