import { DatabaseFault } from "../db/fault.ts";
import type { StoredRow } from "../db/statements/selection.ts";
import { deleteRow } from "../db/statements/write-rows.ts";
import type { RunContext } from "./context.ts";
import { runOnModel } from "./record-operation.ts";
import { deleteRequest } from "./requests.ts";
import { assertMayWrite, assertReasonGiven } from "./write/assert-may-write.ts";
import { blockedDelete, explainRefusal } from "./write/explain-refusal.ts";
import { noteChange } from "./write/note-change.ts";
import { lockRow } from "./write/written-row.ts";

const DELETE = { tool: "delete", action: "delete", request: deleteRequest } as const;

export function deleteRecord(context: RunContext, input: unknown): Promise<void> {
  return runOnModel(context, DELETE, input, async (run, { key, reason }, commit) => {
    assertMayWrite(run, "delete");
    assertReasonGiven(run, reason);

    let before: StoredRow | undefined;
    try {
      await commit(async (writing) => {
        before = await lockRow(writing, key);
        await deleteRow(writing.store, run.grant.model, before);
        noteChange(writing, { before });
      });
    } catch (error) {
      const isBlocked = error instanceof DatabaseFault && error.kind === "foreign_key";
      throw isBlocked && before ? await blockedDelete(run, before) : explainRefusal(run.grant, [], error);
    }
  });
}
