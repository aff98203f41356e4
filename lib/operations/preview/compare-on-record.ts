import { z } from "zod";
import { WHOLE_VIEW } from "../../policy/named-views/named-view.ts";
import type { ComparedSide, Comparison, ComparisonQuery, Pair } from "../../wire/comparison.ts";
import { ERROR_STATUS, LouverError } from "../../wire/errors.ts";
import type { SubjectChoice } from "../../wire/preview.ts";
import { audited } from "../audited.ts";
import type { RunContext } from "../context.ts";
import { reachableModels } from "../describe/model-summary.ts";
import { getRecord } from "../get-record.ts";
import { grantFor } from "../grant.ts";
import { queryRecords } from "../query-records.ts";
import { parseRequest, REQUEST_LIMITS } from "../requests.ts";
import { chooseActor } from "./choose-actor.ts";
import { compareFields } from "./compare-fields.ts";
import { describeSubject, type PreviewContext } from "./describe-subject.ts";
import { subjectChoice } from "./preview-request.ts";
import { readSide, type SideReading } from "./read-side.ts";
import { choicesOf, type ListPeople, PREVIEW_OPERATION, peopleToPreview, subjectForLog } from "./show-preview.ts";

const MOST_RECORDS_OFFERED = 25;

const comparisonRequest: z.ZodType<ComparisonQuery> = z.strictObject({
  left: subjectChoice.optional(),
  right: subjectChoice.optional(),
  model: z.string().max(REQUEST_LIMITS.name).optional(),
  key: z.string().max(REQUEST_LIMITS.key).optional(),
  search: z.string().max(REQUEST_LIMITS.search).optional(),
});

type ChosenRecord = Pick<Comparison, "records" | "record" | "refusal">;

/** Two roles or people on one record that the caller can see. Each read has its own audit record, as in `showPreview`. */
export function compareOnRecord(context: RunContext, request: unknown, listPeople: ListPeople): Promise<Comparison> {
  return audited(context, { ...PREVIEW_OPERATION, tool: "compare" }, async (trail) => {
    const { left = {}, right = {}, ...query } = parseRequest(comparisonRequest, request);
    trail.noteInputs({ left: subjectForLog(left), right: subjectForLog(right) });
    const people = await peopleToPreview(context, listPeople);
    const [first, second] = [left, right].map((choice): PreviewContext | undefined => {
      const previewing = chooseActor(context, choice, people);
      return previewing && { ...context, previewing };
    });
    const models = reachableModels(context).map(({ name, label }) => ({ name, label }));
    const model = query.model ?? (reachableModels(first ?? second ?? context)[0] ?? models[0])?.name ?? null;
    const reply = (chosen: ChosenRecord, readings?: Pair<SideReading>): Comparison => ({
      ...choicesOf(context, people),
      models,
      model,
      ...chosen,
      sides: [sideOf(first, left, model, readings?.[0]), sideOf(second, right, model, readings?.[1])],
      fields: readings && model !== null ? compareFields(grantFor(context, model), readings) : [],
    });
    if (!first || !second || model === null) return reply({ records: [], record: null });

    const chosen = await chooseRecord(context, model, query);
    if (!chosen.record) return reply(chosen);
    const { key } = chosen.record;
    return reply(chosen, [await readSide(first, model, key), await readSide(second, model, key)]);
  });
}

/** Under the caller's own role, so that a record that neither side sees can be explained too. */
async function chooseRecord(context: RunContext, model: string, query: ComparisonQuery): Promise<ChosenRecord> {
  const chosen: ChosenRecord = { records: [], record: null };
  const limit = Math.min(MOST_RECORDS_OFFERED, context.policy.roles.get(context.role)?.budget.max_rows ?? 1);
  const shape = { model, view: WHOLE_VIEW, labels: true };
  try {
    const { rows } = await queryRecords(context, { ...shape, search: query.search, limit });
    chosen.records = rows.flatMap(({ key, label }) => (key === null ? [] : { key, label: label || key }));
    if (query.key === undefined) return { ...chosen, record: chosen.records[0] ?? null };
    const { key, label } = await getRecord(context, { ...shape, key: query.key });
    return { ...chosen, record: key === null ? null : { key, label: label || key } };
  } catch (error) {
    if (error instanceof LouverError && ERROR_STATUS[error.code] < 500) return { ...chosen, refusal: error.message };
    throw error;
  }
}

function sideOf(
  context: PreviewContext | undefined,
  choice: SubjectChoice,
  model: string | null,
  reading: SideReading | undefined,
): ComparedSide | null {
  if (!context) return null;
  const writes = reading?.access?.writes;
  return {
    subject: describeSubject(context, { ...choice, model: model ?? undefined }),
    reach: reading?.reach ?? null,
    writes: writes
      ? {
          update: { permission: writes.update.permission, why: writes.update.why },
          delete: { permission: writes.delete.permission, why: writes.delete.why },
        }
      : null,
    require_reason: reading?.access?.requireReason ?? false,
  };
}
