import { differences } from "@/components/form/draft/differences";
import type { FieldValueProps } from "@/components/values/field-value";
import { getOwn, type JsonValue, jsonEqual } from "@/lib/views/json";
import { labelFor } from "@/lib/views/labels";
import type { AuditDetail, AuditRecord } from "@/lib/wire/audit";

/** `not_recorded`: no load view holds the field, so the log has only the fact that it changed. */
export type DiffState = "changed" | "not_recorded" | "unchanged";

export interface DiffLine {
  id: string;
  label: string;
  /** The keys that lead to the change within a JSON value. */
  path: string[];
  field: FieldValueProps["field"];
  state: DiffState;
  before: JsonValue | undefined;
  after: JsonValue | undefined;
}

interface Snapshots extends Pick<AuditDetail, "fields"> {
  record: Pick<AuditRecord, "before_snapshot" | "after_snapshot" | "changed_fields">;
}

const UNKNOWN_FIELD: DiffLine["field"] = { type: { kind: "other" }, action: "allow" };

/** A record's snapshots, a field a line and in the model's order. Empty when the reader has neither snapshot. */
export function diffLines({ record, fields }: Snapshots): DiffLine[] {
  const { before_snapshot, after_snapshot, changed_fields } = record;
  if (before_snapshot === null && after_snapshot === null) return [];
  const specs = new Map(fields.map((field) => [field.name, field]));
  const names = new Set([
    ...specs.keys(),
    ...Object.keys({ ...before_snapshot, ...after_snapshot }),
    ...changed_fields,
  ]);

  return [...names].flatMap((name): DiffLine[] => {
    const spec = specs.get(name);
    const before = getOwn(before_snapshot ?? {}, name);
    const after = getOwn(after_snapshot ?? {}, name);
    const line = {
      id: name,
      label: spec?.label ?? labelFor(name),
      path: [],
      field: spec ?? UNKNOWN_FIELD,
      before,
      after,
    };
    if (before === undefined && after === undefined)
      return changed_fields.includes(name) ? [{ ...line, state: "not_recorded" }] : [];
    if (jsonEqual(before, after)) return [{ ...line, state: "unchanged" }];
    if (line.field.type.kind !== "json") return [{ ...line, state: "changed" }];
    return differences(before, after).map((part) => ({
      ...line,
      ...part,
      id: JSON.stringify([name, ...part.path]),
      state: "changed",
    }));
  });
}
