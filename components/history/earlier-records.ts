import type { RecordChange } from "@/lib/wire/record-audit";

/** A key can be used again. These are the ids of the changes, given newest first, that were made to its earlier holders. */
export function ofEarlierRecords(
  changes: Pick<RecordChange, "id" | "action" | "restores">[],
  isDeleted: boolean,
): Set<string> {
  const earlier = new Set<string>();
  let isOwn = true;
  let undoneDelete: string | undefined;
  for (const [at, { id, action, restores }] of changes.entries()) {
    if (action === "delete") isOwn = (isDeleted && at === 0) || id === undoneDelete;
    if (!isOwn) earlier.add(id);
    else if (action === "create") [isOwn, undoneDelete] = [false, restores?.toLowerCase()];
  }
  return earlier;
}
