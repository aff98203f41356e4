import type { ImportFile } from "../../import/import-file.ts";
import { isJsonObject, type JsonObject } from "../../views/json.ts";
import { counted } from "../../views/labels.ts";
import type { ApprovalReply } from "../../wire/approvals.ts";
import { LouverError } from "../../wire/errors.ts";
import type { ImportOutcome, ImportQuery, ImportReply } from "../../wire/imports.ts";
import { audited, type Commit } from "../audited.ts";
import { assertWithinCap } from "../bulk/lock-targets.ts";
import type { RunContext } from "../context.ts";
import { grantFor } from "../grant.ts";
import { openRun, type Run } from "../record-operation.ts";
import { modelNamedBy, parseRequest } from "../requests.ts";
import { rolledBack } from "../rolled-back.ts";
import { assertMayWrite, assertReasonGiven } from "../write/assert-may-write.ts";
import { explainRefusal } from "../write/explain-refusal.ts";
import { applyRows, type Watcher } from "./apply-rows.ts";
import { importFields, matchingFields } from "./import-fields.ts";
import { importRequest } from "./import-request.ts";
import { IMPORT, runImportWrites } from "./import-writes.ts";
import { mayNeedApproval, type Tally } from "./tally.ts";

const PREVIEW = { tool: "import_preview", action: "read" } as const;

export interface Upload extends Watcher {
  /** Gives the file's path. It is called only once the caller is known to be allowed. */
  receive(): Promise<string>;
}

/** Reads a file, tries it, or commits it, all or nothing. Each written row has an audit record of its own. */
export function importRecords(
  context: RunContext,
  input: unknown,
  upload: Upload,
): Promise<ImportReply | ApprovalReply> {
  const operation = isJsonObject(input) && ["inspect", "dry_run"].includes(String(input.mode)) ? PREVIEW : IMPORT;
  // An upload can be read only once, and the import may be run again after a deadlock.
  let received: Promise<string> | undefined;
  return audited(context, { ...operation, model: modelNamedBy(input) }, async (trail, commit) => {
    const request = parseRequest(importRequest, input);
    const { model, mode, reason, file_name = null } = request;
    trail.noteRequest({ model, reason });
    trail.noteInputs({ mode, file_name });
    const run = openRun(context, grantFor(context, model), trail);
    trail.noteGrant(run.grant);
    assertMayWrite(run, run.grant.access.writes.create.permission === "deny" ? "update" : "create");
    if (mode === "commit") assertReasonGiven(run, reason);

    const fields = importFields(run.grant);
    const { openImportFile } = await import("../../import/open-import-file.ts");
    received ??= upload.receive();
    const file = await openImportFile(await received, fields, request.options ?? {});
    const reply: ImportReply = {
      layout: file.layout,
      fields: fields.map(({ name, label }) => ({ name, label })),
      matched_by: matchingFields(run.grant, file.layout).map(({ name }) => name),
      outcome: null,
      committed: false,
    };
    if (mode === "commit") {
      const outcome = await commitFile(run, commit, { file, request, watcher: upload });
      return "approval" in outcome ? outcome : { ...reply, outcome, committed: true };
    }
    if (mode === "inspect" || file.layout.questions.length > 0) return reply;
    return { ...reply, outcome: (await rehearse(run, file, upload)).report(trail) };
  });
}

function rehearse({ context, grant, trail }: Run, file: ImportFile, watcher: Watcher): Promise<Tally> {
  return rolledBack(context.services.database, (session) =>
    applyRows(
      { ...openRun(context, grant, trail, session), isRehearsal: true },
      {
        file,
        reason: "A dry run",
        watcher,
      },
    ),
  );
}

async function commitFile(
  run: Run,
  commit: Commit,
  { file, request, watcher }: { file: ImportFile; request: ImportQuery; watcher: Watcher },
): Promise<ImportOutcome | ApprovalReply> {
  const { context, grant, trail } = run;
  const { reason, plan } = request;
  assertNoQuestions(file);
  if (mayNeedApproval(grant)) {
    const tally = await rehearse(run, file, watcher);
    const { counts } = acceptedOutcome(run, tally, plan);
    if (tally.needsApproval) {
      assertWithinCap(run, counts.created + counts.changed);
      const content = { model: grant.model.name, ...(reason && { reason }), writes: tally.writes };
      const asked = await runImportWrites(run, commit, content);
      if (asked) return asked;
    }
  }
  return commit(async (session) => {
    const tally = await applyRows(openRun(context, grant, trail, session), { file, reason, watcher });
    const outcome = acceptedOutcome(run, tally, plan);
    trail.entry.row_count = outcome.counts.created + outcome.counts.changed;
    return outcome;
    // A deferred constraint is checked only at the commit.
  }).catch((error: unknown) => Promise.reject(explainRefusal(grant, [], error)));
}

function assertNoQuestions({ layout: { questions } }: ImportFile): void {
  if (questions.length === 0) return;
  const options = [...new Set(questions.map(({ option }) => option))].join(", ");
  const message = `Nothing was imported: the file can be read in more than one way. Give these options: ${options}.`;
  throw new LouverError("VALIDATION_ERROR", message, { fields: {}, questions: asJson(questions) });
}

function acceptedOutcome({ trail }: Run, tally: Tally, plan: string | undefined): ImportOutcome {
  const outcome = tally.report(trail);
  const { counts, refused } = outcome;
  trail.noteInputs({ counts: { ...counts } });
  const [first] = refused;
  if (first) {
    const place = `row ${first.row}${first.column === null ? "" : `, column "${first.column}"`}`;
    const message = `Nothing was imported: ${counted(counts.refused, "row")} refused, the first at ${place}.`;
    throw new LouverError("VALIDATION_ERROR", message, { fields: {}, counts: { ...counts }, refused: asJson(refused) });
  }
  if (plan === undefined || plan === outcome.plan) return outcome;
  throw new LouverError(
    "CONFLICT",
    "Nothing was imported: the records or the file have changed since the dry run. Run it again.",
  );
}

function asJson(items: object[]): JsonObject[] {
  return items as JsonObject[];
}
