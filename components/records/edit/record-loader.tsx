import { useQuery } from "@tanstack/react-query";
import type { ReactElement } from "react";
import { apiFetch } from "@/components/api/api-fetch";
import { apiPaths } from "@/components/api/paths";
import type { LoadedRecord } from "@/components/form/screens/use-record";
import type { FieldSpec } from "@/lib/views/field";
import { stringifyJson } from "@/lib/views/json-text";
import type { ModelDescription } from "@/lib/wire/models";
import type { RecordQuery, RecordRow } from "@/lib/wire/records";
import { Pending } from "./pending";
import { useUpdateFields } from "./use-update-fields";

interface RecordLoaderProps {
  description: ModelDescription;
  recordKey: string;
  query: RecordQuery;
  children(loaded: LoadedRecord, updateFields: FieldSpec[]): ReactElement;
}

/** Reads a record for editing. A list's row won't do: it may be old, and holds only a preview of a long value. */
export function RecordLoader({ description, recordKey, query, children }: RecordLoaderProps): ReactElement {
  const fields = useUpdateFields(description);
  // The key may come from the address, where it can be anything.
  const path = apiPaths.record(description.name, encodeURIComponent(recordKey));
  const record = useQuery({
    queryKey: ["opened", path, stringifyJson(query)],
    queryFn: ({ signal }) => apiFetch<RecordRow>(path, { query, signal }),
    gcTime: 0,
    staleTime: Number.POSITIVE_INFINITY,
  });
  if (!record.data || !fields.data) return <Pending queries={[record, fields]} />;
  const { data: row, dataUpdatedAt: loadedAt } = record;
  return children({ description, recordKey: row.key ?? recordKey, query, row, loadedAt }, fields.data);
}
