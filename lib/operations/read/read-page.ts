import type { OrderTerm } from "../../db/statements/keyset.ts";
import { type PageQuery, selectPage } from "../../db/statements/select-rows.ts";
import type { StoredRow } from "../../db/statements/selection.ts";
import type { FieldAccess } from "../../policy/policy.ts";
import { stringifyJson } from "../../views/json-text.ts";
import { cellsToText } from "../cell-text.ts";
import type { RunContext } from "../context.ts";
import type { Run } from "../record-operation.ts";
import { listedOverflow, presentValue } from "./present-values.ts";
import { selectFields } from "./read-plan.ts";
import { loadedFields } from "./resolve-field.ts";

const LARGEST_SORTED_TIE = 500;

/**
 * Rows without a key can tie on every field that SQL may sort by, and would then come in a view's own order,
 * which may rest on a hidden field. Such ties are put in the order of what the role sees of them.
 */
export async function readPage(run: Run, query: PageQuery): Promise<StoredRow[]> {
  const { grant, store } = run;
  const isSorted = (field: FieldAccess): boolean => query.order.some(({ column }) => column === field.column);
  const unsorted = loadedFields(grant).filter((field) => field.action !== "redact" && !isSorted(field));
  if (grant.model.keyColumns.length > 0 || unsorted.length === 0) return selectPage(store, query);

  // With this margin on both sides, a tie that touches the page is either whole or seen to be too large.
  const margin = Math.min(query.position.skip, LARGEST_SORTED_TIE);
  const rows = await selectPage(store, {
    ...query,
    selection: selectFields(query.selection, unsorted, "bounded"),
    position: { after: undefined, skip: query.position.skip - margin },
    limit: margin + query.limit + LARGEST_SORTED_TIE,
  });
  const sorted = tiesOf(query.order, rows).flatMap((tie) =>
    tie.length > 1 && tie.length <= LARGEST_SORTED_TIE ? sortedAsSeen(run.context, unsorted, tie) : tie,
  );
  return sorted.slice(margin, margin + query.limit);
}

/** The same for a whole scan of rows without a key. A batch's last tie waits for the rest of it. */
export async function* withSettledTies(
  context: RunContext,
  fields: FieldAccess[],
  order: OrderTerm[],
  batches: AsyncIterable<StoredRow[]>,
): AsyncGenerator<StoredRow[]> {
  const settled = (tie: StoredRow[]): StoredRow[] => (tie.length > 1 ? sortedAsSeen(context, fields, tie) : tie);
  let waiting: StoredRow[] = [];
  for await (const rows of batches) {
    const ties = tiesOf(order, [...waiting, ...rows]);
    waiting = (ties.at(-1)?.length ?? 0) <= LARGEST_SORTED_TIE ? (ties.pop() ?? []) : [];
    if (ties.length > 0) yield ties.flatMap(settled);
  }
  if (waiting.length > 0) yield settled(waiting);
}

function tiesOf(order: OrderTerm[], rows: StoredRow[]): StoredRow[][] {
  const ties: StoredRow[][] = [];
  let previous: string | undefined;
  for (const row of rows) {
    const place = cellsToText(order.map(({ column }) => row.overflow(column)?.length ?? row.cell(column)));
    if (place !== previous) ties.push([]);
    ties.at(-1)?.push(row);
    previous = place;
  }
  return ties;
}

function sortedAsSeen(context: RunContext, fields: FieldAccess[], rows: StoredRow[]): StoredRow[] {
  const seen = (row: StoredRow): string =>
    stringifyJson(fields.map((field) => listedOverflow(field, row) ?? presentValue(context.services, field, row)));
  return rows
    .map((row) => ({ row, text: seen(row) }))
    .sort((left, right) => Number(left.text > right.text) - Number(left.text < right.text))
    .map(({ row }) => row);
}
