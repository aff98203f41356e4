import { useQuery, useQueryClient } from "@tanstack/react-query";
import { type ApiError, toApiError } from "@/components/api/api-error";
import { apiFetch } from "@/components/api/api-fetch";
import { apiPaths } from "@/components/api/paths";
import { queryKeys } from "@/components/api/query-keys";
import { getOwn, type JsonObject, jsonEqual } from "@/lib/views/json";
import type { ModelDescription } from "@/lib/wire/models";
import type { RecordQuery, RecordRow } from "@/lib/wire/records";

// Every read is audited, so a glance at another window does not cause one.
const FRESH_MS = 30_000;

export interface LoadedRecord {
  description: ModelDescription;
  recordKey: string;
  /** How the row was read. */
  query: RecordQuery;
  row: RecordRow;
  /** When the server read the row. */
  loadedAt: number;
}

export interface LiveRecord {
  row: RecordRow;
  /** Changes whenever the row is saved or read again. */
  version: number;
  /** Why the last refetch failed. The row is then the last one read. */
  error: ApiError | undefined;
  reload(): void;
  /** Takes the values that a committed save gave back. */
  accept(values: JsonObject): Promise<void>;
}

/** The record that the page came with, read again when the operator comes back to the tab. */
export function useRecord({ description, recordKey, query: read, row: first, loadedAt }: LoadedRecord): LiveRecord {
  const client = useQueryClient();
  // With the time in its key, a new page never starts from an older row in the cache.
  const queryKey = [...queryKeys.record(description.name, recordKey), loadedAt];
  const query = useQuery({
    queryKey,
    queryFn: ({ signal }) => apiFetch<RecordRow>(apiPaths.record(description.name, recordKey), { query: read, signal }),
    initialData: first,
    staleTime: FRESH_MS,
    refetchOnWindowFocus: true,
    refetchOnReconnect: true,
  });
  return {
    row: query.data,
    version: query.dataUpdatedAt,
    error: query.error ? toApiError(query.error) : undefined,
    reload: () => void query.refetch(),
    async accept(values) {
      // A read that began before the save would bring the old values back.
      await client.cancelQueries({ queryKey });
      client.setQueryData(queryKey, (row: RecordRow = first) => withValues(description, row, values));
    },
  };
}

/** A reference's name is kept only while its columns stay the same. */
function withValues({ relations }: ModelDescription, row: RecordRow, values: JsonObject): RecordRow {
  const isSame = (field: string): boolean => jsonEqual(getOwn(row.values, field), getOwn(values, field));
  const kept = Object.entries(row.references ?? {}).filter(([name]) =>
    relations.find((relation) => relation.name === name)?.columns.every(({ field }) => isSame(field)),
  );
  return { ...row, values: { ...row.values, ...values }, references: Object.fromEntries(kept) };
}
