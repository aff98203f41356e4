import { insertRow } from "../db/statements/write-rows.ts";
import type { RecordRow } from "../wire/records.ts";
import type { RunContext } from "./context.ts";
import { runOnModel } from "./record-operation.ts";
import { createRequest } from "./requests.ts";
import { assertMayWrite, assertReasonGiven, writableFields } from "./write/assert-may-write.ts";
import { checkReferences } from "./write/check-references.ts";
import { checkedValues } from "./write/checked-values.ts";
import { explainRefusal } from "./write/explain-refusal.ts";
import { noteChange } from "./write/note-change.ts";
import { checkWrittenRow } from "./write/project-rules.ts";
import { suppliedValues, withoutScopeValues } from "./write/supplied-values.ts";
import { readBack, replyWith } from "./write/written-row.ts";

const CREATE = { tool: "create", action: "create", request: createRequest } as const;

export function createRecord(context: RunContext, input: unknown): Promise<RecordRow> {
  return runOnModel(context, CREATE, input, (run, { data, reason }, commit) => {
    const { grant } = run;
    assertMayWrite(run, "create");
    const given = checkedValues(run, writableFields(grant, "create", withoutScopeValues(grant, data)));
    assertReasonGiven(run, reason);
    const supplied = suppliedValues(run, "create");

    return commit(async (writing) => {
      await checkReferences(writing, given, supplied);
      const key = await insertRow(writing.store, grant.model, new Map([...given, ...supplied]));
      const after = await readBack(writing, key);
      await checkWrittenRow(writing, data, after);
      noteChange(writing, { after });
      return replyWith(writing, "create_result", after);
    }).catch((error: unknown) => Promise.reject(explainRefusal(grant, Object.keys(data), error)));
  });
}
