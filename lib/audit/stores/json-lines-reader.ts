import { stat } from "node:fs/promises";
import { parseJson } from "../../views/json-text.ts";
import type { AuditFilter } from "../select-entries.ts";
import type { StoreCall, StoreRecord } from "./audit-store.ts";
import { checkRecord } from "./check-record.ts";
import { type LogFile, linesOf, unlessMissing } from "./json-lines-files.ts";
import { matchesAuditFilter } from "./matches-filter.ts";
import { newestOnce } from "./store-order.ts";
import { COPY_DEPTH } from "./store-vault.ts";

/** The times that a file's records lie between. */
interface Span {
  oldest: string;
  newest: string;
}

/** Searches files a line at a time, holding at most two pages of records. */
export class JsonLinesReader {
  /** Learnt from reading a whole file, and good until that file changes. */
  private readonly spans = new Map<string, Span & { version: string }>();

  async query(files: LogFile[], filter: AuditFilter, limit: number, call: StoreCall): Promise<StoreRecord[]> {
    const paths = new Set(files.map(({ path }) => path));
    for (const path of this.spans.keys()) if (!paths.has(path)) this.spans.delete(path);

    let found: StoreRecord[] = [];
    for (const file of files.toReversed()) {
      const status = await stat(file.path).catch(unlessMissing);
      const version = `${status?.size} ${status?.mtimeMs}`;
      const known = this.spans.get(file.path);
      const span = known?.version === version ? known : { oldest: "", newest: `${file.day}T23:59:59.999Z` };
      if (!mayHold(span, filter, found[limit - 1])) continue;
      for await (const record of this.recordsOf(file, version, filter, call)) {
        found.push(record);
        if (found.length >= 2 * limit) found = newestOnce(found, limit);
      }
      found = newestOnce(found, limit);
    }
    return found;
  }

  private async *recordsOf(
    { path }: LogFile,
    version: string,
    filter: AuditFilter,
    call: StoreCall,
  ): AsyncGenerator<StoreRecord> {
    let span: Span | undefined;
    let isDamaged = false;
    for await (const line of linesOf(path)) {
      call.signal.throwIfAborted();
      const record = parseLine(line);
      isDamaged ||= !record && line.trim() !== "";
      if (!record) continue;
      span ??= { oldest: record.timestamp, newest: record.timestamp };
      if (record.timestamp < span.oldest) span.oldest = record.timestamp;
      if (record.timestamp > span.newest) span.newest = record.timestamp;
      if (matchesAuditFilter(record, filter)) yield record;
    }
    if (isDamaged) call.reportDamage();
    else if (span) this.spans.set(path, { ...span, version });
  }
}

/** `last` ends a page that is already full. */
function mayHold({ oldest, newest }: Span, filter: AuditFilter, last: StoreRecord | undefined): boolean {
  const floors = [filter.timestamp_gte, last?.timestamp];
  const ceilings = [filter.timestamp_lt, filter.olderThan?.timestamp];
  return floors.every((time) => !time || newest >= time) && ceilings.every((time) => !time || oldest <= time);
}

function parseLine(line: string): StoreRecord | undefined {
  try {
    return checkRecord(parseJson(line, COPY_DEPTH));
  } catch {
    return undefined;
  }
}
