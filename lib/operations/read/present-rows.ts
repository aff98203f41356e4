import type { Cell } from "../../db/database.ts";
import { selectRelated } from "../../db/statements/select-related.ts";
import type { StoredRow } from "../../db/statements/selection.ts";
import { keyCellsOf } from "../../db/statements/write-rows.ts";
import { type JsonValue, setOwn } from "../../views/json.ts";
import { LouverError } from "../../wire/errors.ts";
import type { RecordRow } from "../../wire/records.ts";
import { cellsToText } from "../cell-text.ts";
import { keyForCaller, plainKey } from "../record-key.ts";
import type { Run } from "../record-operation.ts";
import { listedOverflow, presentValue } from "./present-values.ts";
import { type ReadPlan, type RelatedPlan, selectionFor } from "./read-plan.ts";
import { resolveOrder } from "./resolve-order.ts";
import { labelOf } from "./row-label.ts";

/** The most rows that one to-many relation adds to each parent, and to a whole reply. */
export const INCLUDE_LIMITS = { perParent: 100, perReply: 10_000 };

interface Level {
  size: "whole" | "bounded";
  /** At most how many times rows of this level appear in the reply. */
  appearances: number;
  /** Related rows are whole too, and none is left out. */
  isInFull?: boolean;
}

/** A list's rows as the caller receives them, with their related rows: one statement a relation, however many rows. */
export function presentRows(run: Run, plan: ReadPlan, rows: StoredRow[]): Promise<RecordRow[]> {
  run.trail.noteRows(plan.grant.model, plainKeysOf(plan, rows));
  return presentLevel(run, plan, rows, { size: "bounded", appearances: rows.length });
}

/** One row, with its own values in full. */
export async function presentRecord(run: Run, plan: ReadPlan, row: StoredRow): Promise<RecordRow> {
  run.trail.noteRows(plan.grant.model, plainKeysOf(plan, [row]));
  const [record] = await presentLevel(run, plan, [row], { size: "whole", appearances: 1 });
  if (!record) throw new Error("A row was lost on its way to the reply.");
  return record;
}

/** Rows for a file, which has no way to mark a value as cut short. */
export function presentInFull(run: Run, plan: ReadPlan, rows: StoredRow[]): Promise<RecordRow[]> {
  run.trail.noteRows(plan.grant.model, plainKeysOf(plan, rows));
  return presentLevel(run, plan, rows, { size: "whole", appearances: 1, isInFull: true });
}

async function presentLevel(run: Run, plan: ReadPlan, rows: StoredRow[], level: Level): Promise<RecordRow[]> {
  const keys = plainKeysOf(plan, rows);
  run.trail.noteFields(plan.grant.model, [...plan.fields, ...(plan.label ?? [])], keys);
  const presented = rows.map((row, at) => presentRow(run, plan, row, keys[at] ?? null, level));
  const relatedTo = (related: RelatedPlan): Promise<Related[]> => readRelated(run, related, rows, level);
  const [included, referenced] = await Promise.all([
    Promise.all(plan.includes.map(relatedTo)),
    Promise.all(plan.references.map(relatedTo)),
  ]);
  for (const [at, row] of presented.entries()) {
    for (const [index, include] of plan.includes.entries()) attachInclude(row, include, included[index]?.[at]);
    for (const [index, { relation }] of plan.references.entries()) {
      const [target] = referenced[index]?.[at]?.rows ?? [];
      if (target && row.references)
        setOwn(row.references, relation.name, { key: target.key, label: target.label ?? "" });
    }
  }
  return presented;
}

function presentRow({ context }: Run, plan: ReadPlan, row: StoredRow, key: string | null, { size }: Level): RecordRow {
  const { keyring } = context.services;
  const presented: RecordRow = { key: key === null ? null : keyForCaller(keyring, plan.grant, key), values: {} };
  for (const field of plan.fields) {
    const overflow = size === "bounded" ? listedOverflow(field, row) : undefined;
    setOwn<JsonValue>(presented.values, field.name, overflow ?? presentValue(context.services, field, row));
    if (overflow) markTruncated(presented, field.name);
  }
  return plan.label
    ? { ...presented, label: labelOf(context.services, plan.grant, plan.label, row), references: {} }
    : presented;
}

interface Related {
  rows: RecordRow[];
  hasMore: boolean;
}

/** The related rows of each parent, in the parents' order. */
async function readRelated(run: Run, plan: RelatedPlan, parents: StoredRow[], level: Level): Promise<Related[]> {
  const { relation, grant } = plan;
  const joins = new Map<string, Cell[]>();
  const joinOf = parents.map((parent) => {
    const cells = relation.columns.map(({ local }) => parent.cell(local));
    const text = cellsToText(cells);
    if (!cells.includes(null)) joins.set(text, cells);
    return text;
  });
  const share = Math.max(1, Math.floor(INCLUDE_LIMITS.perReply / level.appearances));
  const { max_rows } = grant.access.role.budget;
  const { isInFull } = level;
  const limit = isInFull ? max_rows : Math.min(share, INCLUDE_LIMITS.perParent, max_rows);
  const size = isInFull ? "whole" : "bounded";
  const found = await selectRelated(run.store, {
    relation,
    parents: [...joins.values()],
    where: grant.rows,
    selection: selectionFor(plan, size),
    order: resolveOrder(grant, []),
    limit: limit + 1,
  });

  if (isInFull && found.some((rows) => rows.length > limit)) throw tooManyRelated(relation.name, limit);
  const kept = found.map((rows) => rows.slice(0, limit));
  const widest = kept.reduce((most, rows) => Math.max(most, rows.length), 1);
  run.trail.noteRule(grant.access.rule.path);
  run.trail.noteRelatedRows(grant.model, plainKeysOf(plan, kept.flat()));
  const presented = await presentLevel(run, plan, kept.flat(), {
    size,
    isInFull,
    appearances: level.appearances * widest,
  });
  let taken = 0;
  const byJoin = new Map(
    [...joins.keys()].map((text, at): [string, Related] => {
      const rows = presented.slice(taken, taken + (kept[at]?.length ?? 0));
      taken += rows.length;
      return [text, { rows, hasMore: (found[at]?.length ?? 0) > limit }];
    }),
  );
  return joinOf.map((text) => byJoin.get(text) ?? { rows: [], hasMore: false });
}

function tooManyRelated(relation: string, allowed: number): LouverError {
  const message =
    `A record has more than the ${allowed} rows of "${relation}" that max_rows allows. ` +
    "Leave that column out, and export those rows from their own list.";
  return new LouverError("QUERY_BUDGET_EXCEEDED", message, { limit: "max_rows", allowed });
}

function attachInclude(row: RecordRow, { relation }: RelatedPlan, related: Related | undefined): void {
  const values = related?.rows.map((included) => included.values) ?? [];
  setOwn<JsonValue>(row.values, relation.name, relation.kind === "to_many" ? values : (values[0] ?? null));
  if (related?.hasMore || related?.rows.some((included) => included.truncated)) markTruncated(row, relation.name);
}

function markTruncated(row: RecordRow, name: string): void {
  row.truncated = [...(row.truncated ?? []), name];
}

function plainKeysOf({ grant }: ReadPlan, rows: StoredRow[]): (string | null)[] {
  return rows.map((row) => plainKey(grant.model, keyCellsOf(grant.model, row)));
}
