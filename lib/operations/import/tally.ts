import { createHash } from "node:crypto";
import type { Grant } from "../../policy/grant.ts";
import { isJsonObject, type JsonValue } from "../../views/json.ts";
import { stringifyJson } from "../../views/json-text.ts";
import type { LouverError } from "../../wire/errors.ts";
import type { ImportCounts, ImportedRow, ImportLayout, ImportOutcome, ImportRefusal } from "../../wire/imports.ts";
import type { Trail } from "../trail.ts";
import type { RowPlan } from "./plan-row.ts";
import { type RowWrite, rowWriteOf } from "./write-row.ts";

const MOST_ROWS_LISTED = 200;
const MOST_REFUSALS_LISTED = 1000;
const LONGEST_VALUE_LISTED = 500;

/** What an import's rows came to, in memory that does not grow with the file. */
export class Tally {
  readonly counts: ImportCounts = { created: 0, changed: 0, unchanged: 0, refused: 0 };
  /** For a request for approval, and so only as many as one can hold. */
  readonly writes: RowWrite[] = [];
  private readonly grant: Grant;
  private readonly layout: ImportLayout;
  private readonly listed: Record<"created" | "changed" | "unchanged", ImportedRow[]> = {
    created: [],
    changed: [],
    unchanged: [],
  };
  private readonly refusals: ImportRefusal[] = [];
  private readonly listedKeys: string[] = [];
  private readonly digest = createHash("sha256");

  constructor(grant: Grant, layout: ImportLayout) {
    this.grant = grant;
    this.layout = layout;
  }

  get needsApproval(): boolean {
    const { create, update } = this.grant.access.writes;
    const { created, changed } = this.counts;
    return (
      (created > 0 && create.permission === "require_approval") ||
      (changed > 0 && update.permission === "require_approval")
    );
  }

  add(row: number, { match, changes }: RowPlan): void {
    const kind = !match ? "created" : changes.length > 0 ? "changed" : "unchanged";
    const key = match?.key ?? null;
    this.counts[kind] += 1;
    if (this.listed[kind].length < MOST_ROWS_LISTED) {
      const shown = changes.map(({ field, old, new: value }) => ({
        field,
        ...(old !== undefined && { old: cut(old) }),
        new: cut(value),
      }));
      this.listed[kind].push({ row, key, changes: shown });
      if (match) this.listedKeys.push(match.plain);
    }
    if (kind === "unchanged") return;
    this.digest.update(stringifyJson([row, key, changes]));
    if (mayNeedApproval(this.grant) && this.writes.length < this.grant.access.maxAffectedRows)
      this.writes.push(rowWriteOf(key, changes));
  }

  refuse(row: number, { message, details }: LouverError): void {
    this.counts.refused += 1;
    const byField = isJsonObject(details.fields) ? Object.entries(details.fields) : [];
    for (const [field, problem] of byField.length > 0 ? byField : [[details.field, message]]) {
      if (this.refusals.length === MOST_REFUSALS_LISTED) return;
      this.refusals.push({
        row,
        column: typeof field === "string" ? this.headerOf(field) : null,
        message: String(problem),
      });
    }
  }

  /** Also notes which records and fields the lists give out. */
  report(trail: Trail): ImportOutcome {
    const { created, changed, unchanged } = this.listed;
    const byRow = <Item extends { row: number }>(items: Item[]): Item[] =>
      items.toSorted((left, right) => left.row - right.row);
    const compared = this.layout.columns.flatMap(({ field }) =>
      field === null ? [] : (this.grant.fields.get(field) ?? []),
    );
    trail.noteRows(this.grant.model, this.listedKeys);
    trail.noteFields(
      this.grant.model,
      compared.filter(({ views }) => views.load),
    );
    return {
      counts: this.counts,
      created: byRow(created),
      changed,
      unchanged,
      refused: byRow(this.refusals),
      plan: this.digest.copy().digest("base64url"),
      needs_approval: this.needsApproval,
    };
  }

  /** A path into a JSON value belongs to that value's column. A field that the file lacks goes by its own name. */
  private headerOf(name: string): string {
    const { columns } = this.layout;
    const column =
      columns.find(({ field }) => field === name) ??
      columns.find(({ field }) => field !== null && name.startsWith(`${field}.`));
    return column ? column.header || column.id : name;
  }
}

export function mayNeedApproval({ access: { writes } }: Grant): boolean {
  return writes.create.permission === "require_approval" || writes.update.permission === "require_approval";
}

function cut(value: JsonValue): JsonValue {
  const text = typeof value === "string" ? value : stringifyJson(value);
  return text.length > LONGEST_VALUE_LISTED
    ? `${text.slice(0, LONGEST_VALUE_LISTED).replace(/\p{Surrogate}$/u, "")}…`
    : value;
}
