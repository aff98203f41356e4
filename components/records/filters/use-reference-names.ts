import { useQueries } from "@tanstack/react-query";
import { candidatesKey, fetchCandidates } from "@/components/form/reference/reference-queries";
import { valueText } from "@/components/values/format";
import type { FieldSpec } from "@/lib/views/field";
import { getOwn } from "@/lib/views/json";
import type { ListQuery } from "@/lib/wire/records";
import { type Condition, conditionsOf, type ListFilter } from "@/lib/wire/saved-views";
import type { NameOf } from "./describe-filter";
import { operandsOf, picksValues } from "./operators";

/** Names the rows that filters refer to, read as the role reads any row. One that it can't see keeps its bare key. */
export function useReferenceNames(filters: ListFilter[], fields: FieldSpec[]): NameOf {
  const picked = conditionsOf(filters).filter(({ op }) => picksValues(op));
  const lookups = fields.flatMap(({ name, reference }) => {
    const target = reference?.columns.at(-1)?.target_field;
    const keys = keysIn(picked.filter(({ field }) => field === name));
    return reference && target !== undefined && keys.length > 0 ? [{ name, reference, target, keys }] : [];
  });
  const pages = useQueries({
    queries: lookups.map(({ reference, target, keys }) => {
      const query: ListQuery = { select: [target], filters: [{ field: target, op: "in", value: keys }], labels: true };
      return {
        queryKey: candidatesKey(reference, query),
        queryFn: ({ signal }: { signal: AbortSignal }) => fetchCandidates(reference, query, signal),
        staleTime: Number.POSITIVE_INFINITY,
      };
    }),
  });
  return (field, key) => {
    const at = lookups.findIndex(({ name }) => name === field);
    const target = lookups[at]?.target ?? "";
    const rows = pages[at]?.data?.rows.filter(({ values }) => valueText(getOwn(values, target) ?? null) === key);
    // The last column of a composite key may be the same in several rows.
    return rows?.length === 1 ? rows[0]?.label : undefined;
  };
}

function keysIn(conditions: Condition[]): string[] {
  return conditions.flatMap(operandsOf).flatMap((key) => (key === null ? [] : [valueText(key)]));
}
