import { useQuery, useQueryClient } from "@tanstack/react-query";
import { useWatch } from "react-hook-form";
import type { FieldReference, FieldSpec } from "@/lib/views/field";
import { getOwn, type JsonObject } from "@/lib/views/json";
import type { RecordPage, RecordRow, ReferenceLabel } from "@/lib/wire/records";
import { textOf, UNTOUCHED } from "../draft/draft";
import { useFields } from "../fields/fields-context";
import { candidatesKey, candidatesQuery, fetchCandidates, type TargetTexts } from "./reference-queries";

export interface ReferenceState {
  /** The row that the columns point at, if the role can see one. */
  target: ReferenceLabel | undefined;
  /** The columns that this form can't change, which narrow the search. */
  fixed: TargetTexts;
  /** Sets every column that the form can change. */
  choose(candidate: RecordRow): void;
}

/** A foreign key across all of its columns. */
export function useReference(reference: FieldReference): ReferenceState {
  const { fields, form, seen, row, canSearch } = useFields();
  const client = useQueryClient();
  const columns = reference.columns.flatMap(({ field: name, target_field: target }) => {
    const field = fields.find(({ spec }) => spec.name === name);
    return field ? [{ field, target }] : [];
  });
  const drafts = useWatch({ control: form.control, name: columns.map(({ field }) => field.id), exact: true });
  const present = columns.map((column, at) => {
    const draft = drafts[at];
    const isStored = draft === UNTOUCHED || draft === undefined;
    return { ...column, text: isStored ? clearText(column.field.spec, seen) : draft };
  });

  const isAsRead = row && present.every(({ field, text }) => text === clearText(field.spec, row.values));
  const lookup = candidatesQuery(reference, textsOf(present));
  const { data } = useQuery({
    queryKey: candidatesKey(reference, lookup),
    queryFn: ({ signal }) => fetchCandidates(reference, lookup, signal),
    enabled: canSearch && !isAsRead && present.every(({ text }) => text !== null),
    staleTime: Number.POSITIVE_INFINITY,
  });
  const found = present.every(({ text }) => text !== null) && data?.rows.length === 1 ? data.rows[0] : undefined;
  const read = isAsRead ? getOwn(row.references ?? {}, reference.relation) : undefined;

  return {
    target: read ?? (found?.label === undefined ? undefined : { key: found.key, label: found.label }),
    fixed: textsOf(present.filter(({ field }) => field.mode === "read")),
    choose(candidate) {
      const chosen = columns.map((column) => ({
        ...column,
        text: textOf(column.field.spec.type, getOwn(candidate.values, column.target) ?? null),
      }));
      const page: RecordPage = { rows: [candidate], next_cursor: null };
      client.setQueryData(candidatesKey(reference, candidatesQuery(reference, textsOf(chosen))), page);
      for (const { field, text } of chosen) {
        const draft = text === clearText(field.spec, seen) ? UNTOUCHED : text;
        if (field.mode !== "read") form.setValue(field.id, draft, { shouldValidate: true });
      }
    },
  };
}

function clearText(spec: FieldSpec, values: JsonObject): string | null {
  return spec.action === "allow" ? textOf(spec.type, getOwn(values, spec.name) ?? null) : null;
}

function textsOf(columns: { target: string; text: string | null }[]): TargetTexts {
  return new Map(columns.flatMap(({ target, text }) => (text === null ? [] : [[target, text] as const])));
}
