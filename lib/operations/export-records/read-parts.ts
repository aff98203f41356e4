import type { AuditEntry } from "../../audit/entry.ts";
import type { StatementOptions } from "../../db/database.ts";
import { dataOf } from "../../db/database.ts";
import type { Snapshot } from "../../db/snapshot.ts";
import { scanRows } from "../../db/statements/scan-rows.ts";
import type { JsonObject } from "../../views/json.ts";
import { audited } from "../audited.ts";
import type { RunContext } from "../context.ts";
import { presentInFull } from "../read/present-rows.ts";
import { withSettledTies } from "../read/read-page.ts";
import { selectionFor } from "../read/read-plan.ts";
import { openRun } from "../record-operation.ts";
import type { ExportPlan } from "./plan-export.ts";

const BATCH_ROWS = { plain: 1000, withRelations: 100 };

export interface Reading extends StatementOptions {
  plan: ExportPlan;
  snapshot: Snapshot;
  /** The record of the export's start. */
  start: AuditEntry;
}

/** The rows as the role gets them. Each batch is on record, with its keys and fields, before it leaves. */
export async function* readParts(context: RunContext, reading: Reading): AsyncGenerator<JsonObject[]> {
  const { plan, snapshot, start, timeoutMs } = reading;
  const { read, source, order } = plan;
  const { grant } = read;
  const hasKey = grant.model.keyColumns.length > 0;
  const { columns } = selectionFor(read, "whole").whole(hasKey ? [] : order.map(({ column }) => column));
  const batchRows = read.includes.length > 0 ? BATCH_ROWS.withRelations : BATCH_ROWS.plain;
  const { dialect } = dataOf(context.services.database);
  const batches = scanRows(snapshot, dialect, { ...source, columns, order, batchRows, timeoutMs });

  const part = { tool: "export_part", action: "export", model: grant.model.name };
  for await (const rows of hasKey ? batches : withSettledTies(context, read.fields, order, batches)) {
    yield await audited(context, part, async (trail) => {
      trail.noteGrant(grant);
      trail.noteQueried(start.fields_queried);
      const presented = await presentInFull(openRun(context, grant, trail, snapshot), read, rows);
      return presented.map(({ values }) => values);
    });
  }
}
