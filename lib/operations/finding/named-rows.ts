// Rows of any model, given by name in a reply that is about no one model.
import { Selection, type StoredRow } from "../../db/statements/selection.ts";
import { keyCellsOf } from "../../db/statements/write-rows.ts";
import type { Grant } from "../../policy/grant.ts";
import type { FieldAccess } from "../../policy/policy.ts";
import type { NamedRecord } from "../../wire/finding.ts";
import { showKey } from "../audit/show-values.ts";
import type { RunContext } from "../context.ts";
import { rowByKey } from "../read/find-row.ts";
import { selectFields } from "../read/read-plan.ts";
import { labelFields, labelOf } from "../read/row-label.ts";
import { keyForCaller, plainKey } from "../record-key.ts";
import { storeFor } from "../record-operation.ts";
import type { Trail } from "../trail.ts";

export interface KeyedRow {
  grant: Grant;
  plain: string;
  row: StoredRow;
  /** What the reply holds of it beside its name. */
  extra?: FieldAccess[];
}

export function namingSelection(grant: Grant, extra: FieldAccess[] = []): Selection {
  return selectFields(new Selection().whole(grant.model.keyColumns), [...labelFields(grant), ...extra], "bounded");
}

/** Undefined for a row that has no key, and so no page to open. */
export function keyed(grant: Grant, row: StoredRow): KeyedRow | undefined {
  const plain = plainKey(grant.model, keyCellsOf(grant.model, row));
  return plain === null ? undefined : { grant, plain, row };
}

/** The row that a key in the audit log names, if it is within the caller's reach now. */
export async function presentRowOf(context: RunContext, grant: Grant, stored: string): Promise<KeyedRow | undefined> {
  const key = showKey(context.services.keyring, grant, stored);
  if (key === undefined) return undefined;
  const reader = { context, grant, store: storeFor(context, grant) };
  const row = await rowByKey(reader, key, { selection: namingSelection(grant) });
  return row && keyed(grant, row);
}

/** Names a row for the reply, and records the caller among those who have seen it. */
export function giveByName({ services }: RunContext, trail: Trail, given: KeyedRow): NamedRecord {
  const { grant, plain, row, extra = [] } = given;
  const { model } = grant;
  const fields = labelFields(grant);
  trail.noteRelatedRows(model, [plain]);
  trail.noteFields(model, [...fields, ...extra], [plain]);
  return {
    model: model.name,
    model_label: model.label,
    key: keyForCaller(services.keyring, grant, plain),
    label: labelOf(services, grant, fields, row),
  };
}
