// Makes a file's writes in one transaction, and goes on past a refused row so that all of them can be named.
import type { AuditEntry } from "../../audit/entry.ts";
import { inSavepoint } from "../../db/savepoint.ts";
import type { ImportFile, ImportRow } from "../../import/import-file.ts";
import type { FieldAccess } from "../../policy/policy.ts";
import { type ErrorCode, LouverError } from "../../wire/errors.ts";
import type { ImportProgress } from "../../wire/imports.ts";
import { storeEntries } from "../record-event.ts";
import type { Run } from "../record-operation.ts";
import { matchingFields } from "./import-fields.ts";
import { hasKey, planRow, type RowPlan } from "./plan-row.ts";
import { Tally } from "./tally.ts";
import { rowWriteOf, writeRow } from "./write-row.ts";

const ROWS_A_CHUNK = 100;
const REFUSALS: ErrorCode[] = ["VALIDATION_ERROR", "FIELD_NOT_ALLOWED", "WRITE_DISABLED", "FORBIDDEN"];

export interface Watcher {
  onProgress?(progress: ImportProgress): void;
  /** Rolls the import back, unless it has committed. */
  signal?: AbortSignal;
}

interface Job {
  run: Run;
  reason: string | undefined;
  keyFields: FieldAccess[];
  /** The row that each record's key first appeared in. */
  rowOfKey: Map<string, number>;
}

type RowResult = { row: number } & ({ plan: RowPlan; entry?: AuditEntry } | { refusal: LouverError });
type Guard = <Result>(write: () => Promise<Result>) => Promise<Result>;

export interface ImportWork {
  file: ImportFile;
  reason: string | undefined;
  watcher: Watcher;
}

export async function applyRows(run: Run, { file, reason, watcher }: ImportWork): Promise<Tally> {
  const job: Job = { run, reason, keyFields: matchingFields(run.grant, file.layout), rowOfKey: new Map() };
  const tally = new Tally(run.grant, file.layout);
  let done = 0;
  for await (const rows of chunksOf(keyedFirst(file, job.keyFields))) {
    if (watcher.signal?.aborted) throw new LouverError("UNAVAILABLE", "The import was stopped. Nothing was stored.");
    const entries: AuditEntry[] = [];
    for (const result of await applyChunk(job, rows)) {
      if ("refusal" in result) tally.refuse(result.row, result.refusal);
      else tally.add(result.row, result.plan);
      if ("entry" in result && result.entry) entries.push(result.entry);
    }
    if (!run.isRehearsal && tally.counts.refused === 0) await storeEntries(run.context.services, entries, run.session);
    done += rows.length;
    watcher.onProgress?.({ done, total: file.layout.row_count });
  }
  return tally;
}

/** Otherwise a new row could be given the number that a later row names, which would then overwrite it. */
async function* keyedFirst(file: ImportFile, keyFields: FieldAccess[]): AsyncGenerator<ImportRow> {
  let hasOthers = keyFields.length === 0;
  for await (const row of hasOthers ? [] : file.rows()) {
    if (hasKey(row, keyFields)) yield row;
    else hasOthers = true;
  }
  for await (const row of hasOthers ? file.rows() : []) if (!hasKey(row, keyFields)) yield row;
}

async function* chunksOf(rows: AsyncIterable<ImportRow>): AsyncGenerator<ImportRow[]> {
  let chunk: ImportRow[] = [];
  for await (const row of rows) {
    if (chunk.push(row) < ROWS_A_CHUNK) continue;
    yield chunk;
    chunk = [];
  }
  if (chunk.length > 0) yield chunk;
}

class ChunkSpoilt extends Error {}

/** A savepoint for each row is costly, so only a chunk in which a write failed is made again that way. */
async function applyChunk(job: Job, rows: ImportRow[]): Promise<RowResult[]> {
  const { store } = job.run;
  const applyAll = async (guard: Guard): Promise<RowResult[]> => {
    const results: RowResult[] = [];
    for (const row of rows) results.push(await applyRow(job, row, guard));
    return results;
  };
  const spoiling: Guard = (write) =>
    write().catch((error) => Promise.reject(isRefusal(error) ? new ChunkSpoilt() : error));
  try {
    return await inSavepoint(store, () => applyAll(spoiling));
  } catch (error) {
    if (!(error instanceof ChunkSpoilt)) throw error;
    return applyAll((write) => inSavepoint(store, write));
  }
}

async function applyRow({ run, reason, keyFields, rowOfKey }: Job, row: ImportRow, guard: Guard): Promise<RowResult> {
  try {
    const plan = await planRow(run, row, keyFields);
    const { match, changes } = plan;
    const earlier = match && rowOfKey.get(match.key);
    if (earlier !== undefined && earlier !== row.number) {
      throw new LouverError("VALIDATION_ERROR", `Row ${earlier} has the same key.`, { fields: {} });
    }
    if (match) rowOfKey.set(match.key, row.number);
    if (match && changes.length === 0) return { row: row.number, plan };
    const { key, entry } = await guard(() => writeRow(run, rowWriteOf(match?.key ?? null, changes), reason));
    if (key !== null && hasKey(row, keyFields)) rowOfKey.set(key, row.number);
    return { row: row.number, plan, entry };
  } catch (error) {
    if (isRefusal(error)) return { row: row.number, refusal: error };
    throw error;
  }
}

function isRefusal(error: unknown): error is LouverError {
  return error instanceof LouverError && REFUSALS.includes(error.code);
}
