import { z } from "zod";
import type { OrderTerm } from "../../db/statements/keyset.ts";
import type { RowSource } from "../../db/statements/select-rows.ts";
import type { Columns, ColumnType } from "../../formats/table.ts";
import { assertWithinBudget } from "../../policy/budget.ts";
import type { FieldAccess } from "../../policy/policy.ts";
import type { FieldKind } from "../../views/field.ts";
import { LouverError } from "../../wire/errors.ts";
import { LIST_EXPORT_FORMATS, type ListExportQuery } from "../../wire/exports.ts";
import { applyView } from "../named-views/apply-view.ts";
import { listDemand } from "../read/demand.ts";
import { matchingRows } from "../read/matching-rows.ts";
import { planRead, type ReadPlan } from "../read/read-plan.ts";
import { resolveOrder } from "../read/resolve-order.ts";
import type { Run } from "../record-operation.ts";
import { queryRequest } from "../requests.ts";

export const exportRequest = queryRequest
  .pick({ model: true, filters: true, search: true, order: true, view: true, select: true })
  .extend({ format: z.enum(LIST_EXPORT_FORMATS) });

export interface ExportPlan {
  read: ReadPlan;
  source: RowSource;
  order: OrderTerm[];
  columns: Columns;
}

const COLUMN_TYPES: Partial<Record<FieldKind, ColumnType>> = {
  integer: "integer",
  decimal: "decimal",
  float: "float",
  boolean: "boolean",
  date: "date",
  timestamp: "timestamp",
  json: "json",
  array: "json",
};

/** Resolves a request as a list does, once the role is found to have the right to export. */
export function planExport(run: Run, request: ListExportQuery): ExportPlan {
  const { context, grant, trail } = run;
  const { exports, role } = grant.access;
  if (exports.rule.line !== null) trail.noteRule(exports.rule.path);
  if (!exports.allowed) throw new LouverError("FORBIDDEN", `The ${role.name} role may not export ${grant.model.name}.`);

  const { select, view, order: asked = [] } = request;
  const { query, demand } = applyView(run, { view }, "list");
  assertWithinBudget(role.budget, listDemand(role.budget, request, demand));
  const relations = query.include?.map(({ relation }) => relation) ?? [];
  const read = planRead(context, grant, {
    select: select?.filter((name) => !relations.includes(name)) ?? query.select,
    include: query.include?.filter(({ relation }) => select?.includes(relation) ?? true),
  });
  const source = matchingRows(run, request);
  const order = resolveOrder(grant, asked);
  trail.noteQueried(asked.map(({ field }) => field));

  const types = new Map(read.fields.map((field) => [field.name, columnType(field)]));
  const names = select ?? [...types.keys(), ...relations];
  if (names.length === 0) throw new LouverError("BAD_REQUEST", "There is no column to export.");
  return { read, source, order, columns: new Map(names.map((name) => [name, types.get(name) ?? "json"])) };
}

/** A mask is text, whatever it stands for. */
function columnType({ action, column }: FieldAccess): ColumnType {
  return action === "allow" || action === "partial" ? (COLUMN_TYPES[column.type.kind] ?? "text") : "text";
}
