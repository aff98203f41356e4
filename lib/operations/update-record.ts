import { updateRow } from "../db/statements/write-rows.ts";
import type { RecordRow } from "../wire/records.ts";
import type { RunContext } from "./context.ts";
import { runOnModel } from "./record-operation.ts";
import { updateRequest } from "./requests.ts";
import { assertMayWrite, assertReasonGiven, writableFields } from "./write/assert-may-write.ts";
import { assertUnchanged, resolveExpected } from "./write/assert-unchanged.ts";
import { checkReferences } from "./write/check-references.ts";
import { checkedValues } from "./write/checked-values.ts";
import { explainRefusal } from "./write/explain-refusal.ts";
import { noteChange } from "./write/note-change.ts";
import { checkWrittenRow } from "./write/project-rules.ts";
import { suppliedValues } from "./write/supplied-values.ts";
import { lockRow, readBack, replyWith } from "./write/written-row.ts";

const UPDATE = { tool: "update", action: "update", request: updateRequest } as const;

export function updateRecord(context: RunContext, input: unknown): Promise<RecordRow> {
  return runOnModel(context, UPDATE, input, (run, { key, data, expected = {}, reason }, commit) => {
    const { grant } = run;
    assertMayWrite(run, "update");
    const patches = writableFields(grant, "update", data);
    const expectations = resolveExpected(grant, expected, data);
    assertReasonGiven(run, reason);

    return commit(async (writing) => {
      const before = await lockRow(writing, key);
      assertUnchanged(writing, expectations, before);
      if (patches.size === 0) return replyWith(writing, "load", before);
      const given = checkedValues(writing, patches, before);
      const supplied = suppliedValues(writing, "update");
      await checkReferences(writing, given, supplied, before);
      const after = await readBack(
        writing,
        await updateRow(writing.store, grant.model, before, new Map([...given, ...supplied])),
      );
      await checkWrittenRow(writing, data, after, before);
      noteChange(writing, { before, after });
      return replyWith(writing, "load", after);
    }).catch((error: unknown) => Promise.reject(explainRefusal(grant, Object.keys(data), error)));
  });
}
