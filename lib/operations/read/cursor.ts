// A cursor is sealed, since it holds key cells that the caller may not read and goes into SQL unchecked.
import type { OrderTerm } from "../../db/statements/keyset.ts";
import type { Position } from "../../db/statements/select-rows.ts";
import type { StoredRow } from "../../db/statements/selection.ts";
import { LouverError } from "../../wire/errors.ts";
import { cellsFromText, cellsToText, padded } from "../cell-text.ts";
import type { Run } from "../record-operation.ts";

// A cursor travels in a URL.
const LONGEST_BOUNDARY = 1500;

export function openCursor(run: Run, order: OrderTerm[], cursor: string | undefined): Position {
  if (!cursor) return { after: undefined, skip: 0 };
  const text = run.context.services.keyring.open("cursor", bindingOf(run, order), cursor);
  if (text === undefined) {
    throw new LouverError("BAD_REQUEST", "This cursor belongs to another list or order. Start from the first page.");
  }
  const [skip, after] = text.trimEnd().split(":");
  return { after: after ? cellsFromText(after) : undefined, skip: Number(skip) };
}

/** The cursor of the page after `rows`. It counts rows only where the last one can't mark the place. */
export function nextCursor(run: Run, order: OrderTerm[], position: Position, rows: StoredRow[]): string {
  const boundary = boundaryAt(run, order, rows.at(-1));
  const text = boundary
    ? `0:${boundary}`
    : `${position.skip + rows.length}:${position.after ? cellsToText(position.after) : ""}`;
  return run.context.services.keyring.seal("cursor", bindingOf(run, order), padded(text));
}

function boundaryAt({ grant }: Run, order: OrderTerm[], row: StoredRow | undefined): string | undefined {
  const { keyColumns } = grant.model;
  const hasKey = row && keyColumns.length > 0 && keyColumns.every((column) => row.cell(column) !== null);
  if (!hasKey || order.some(({ column }) => row.overflow(column))) return undefined;
  const text = cellsToText(order.map(({ column }) => row.cell(column)));
  return text.length <= LONGEST_BOUNDARY ? text : undefined;
}

function bindingOf({ context, grant }: Run, order: OrderTerm[]): string {
  const terms = order.map(({ column, direction }) => [column.name, direction]);
  return JSON.stringify([context.role, grant.model.name, terms]);
}
