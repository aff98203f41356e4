import { useRouter } from "next/navigation";
import { useEffect } from "react";
import type { ModelDescription, ViewSummary } from "@/lib/wire/models";
import type { RecordList } from "./use-record-list";

/** A list is described once, when it opens. A reply that does not fit that description means that the table has changed. */
export function useFreshDescription(description: ModelDescription, shown: ViewSummary, list: RecordList): void {
  const router = useRouter();
  const mismatch = mismatchOf(description, shown, list);
  useEffect(() => {
    if (mismatch) router.refresh();
  }, [mismatch, router]);
}

/** Empty when there is none. It stays the same while the mismatch does, so each is asked about once. */
function mismatchOf({ fields, relations }: ModelDescription, shown: ViewSummary, list: RecordList): string {
  const { error, page, isOutdated } = list;
  if (error) return ["FIELD_NOT_ALLOWED", "RELATION_NOT_ALLOWED"].includes(error.code) ? error.message : "";
  const values = isOutdated ? undefined : page?.rows[0]?.values;
  if (!values) return "";
  const known = new Set([...fields, ...relations].map(({ name }) => name));
  const added = Object.keys(values).filter((name) => !known.has(name));
  const dropped = shown.fields.filter((name) => !Object.hasOwn(values, name));
  return [...added, ...dropped].join();
}
