import { groupBy } from "../../db/group-by.ts";
import type { AppearanceCount, RecordReader } from "../../wire/record-audit.ts";
import type { Appearance } from "./appearance.ts";

/** One line a person. The appearances come newest first, and so do the people. */
export function tallyReaders(appearances: Appearance[]): RecordReader[] {
  return [...groupBy(appearances, ({ entry }) => entry.user_id)].map(([user_id, theirs]) => ({
    user_id,
    roles: [...new Set(theirs.flatMap(({ entry }) => entry.active_role ?? []))],
    ...countOf(theirs),
    kinds: [...groupBy(theirs, ({ kind }) => kind)].map(([kind, alike]) => ({ kind, ...countOf(alike) })),
    fields_in_clear: [...new Set(theirs.flatMap(({ fields }) => fields))],
  }));
}

function countOf(appearances: Appearance[]): Omit<AppearanceCount, "kind"> {
  const times = appearances.map(({ entry }) => entry.timestamp);
  return { count: times.length, first_at: times.at(-1) ?? "", last_at: times.at(0) ?? "" };
}
