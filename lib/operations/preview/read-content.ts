import type { FieldSpec } from "../../views/field.ts";
import { ERROR_STATUS, errorBody, LouverError } from "../../wire/errors.ts";
import type { ModelDescription } from "../../wire/models.ts";
import type { PreviewContent, PreviewQuery } from "../../wire/preview.ts";
import { recordQuery } from "../../wire/record-view.ts";
import type { RecordRow } from "../../wire/records.ts";
import { describeModel } from "../describe-model.ts";
import { describeView } from "../describe-view.ts";
import { getRecord } from "../get-record.ts";
import { queryRecords } from "../query-records.ts";
import type { PreviewContext } from "./describe-subject.ts";

/** Runs the operations that the console's own page would. A refusal is part of what the subject would get. */
export async function readContent(
  context: PreviewContext,
  model: string,
  query: PreviewQuery,
): Promise<PreviewContent> {
  try {
    return await readView(context, model, query);
  } catch (error) {
    if (error instanceof LouverError && ERROR_STATUS[error.code] < 500)
      return { kind: "refused", error: errorBody(error) };
    throw error;
  }
}

async function readView(context: PreviewContext, model: string, query: PreviewQuery): Promise<PreviewContent> {
  const { view = "list", key, search, order, cursor } = query;
  const fieldsOf = async (name: "create" | "update"): Promise<FieldSpec[]> =>
    (await describeView(context, { model, view: name }))["x-louver-fields"];

  const description = await describeModel(context, { model });
  if (view === "create") return { kind: view, description, fields: await fieldsOf("create") };
  if (view === "list") {
    const page = await queryRecords(context, { model, search, order, cursor, labels: true });
    return { kind: view, description, page };
  }
  const row = await findRow(context, description, key);
  if (!row) return { kind: "no_records", description };
  if (view === "record") return { kind: view, description, row };
  return { kind: view, description, row, fields: await fieldsOf("update") };
}

async function findRow(
  context: PreviewContext,
  description: ModelDescription,
  key: string | undefined,
): Promise<RecordRow | undefined> {
  const { name: model, views, default_views } = description;
  const query = recordQuery(
    description,
    views.find((view) => view.name === default_views.detail),
  );
  // A list cuts long values short, so its row can't stand in for the record.
  const chosen = key ?? (await queryRecords(context, { model, limit: 1 })).rows[0]?.key;
  return typeof chosen === "string" ? getRecord(context, { model, key: chosen, ...query }) : undefined;
}
