// Which of a change's old values go back into the form, and why the others don't.
import { type Difference, differences } from "@/components/form/draft/differences";
import type { FormField } from "@/components/form/draft/form-field";
import type { FieldSpec } from "@/lib/views/field";
import { getOwn, isJsonObject, type JsonObject, type JsonValue, jsonEqual, setOwn } from "@/lib/views/json";
import { labelFor } from "@/lib/views/labels";
import type { RecordChange } from "@/lib/wire/record-audit";
import { PROTECTED, whyPartIsLeft } from "./why-part-is-left";

export interface RevertPlan {
  /** Each field's whole new value: the present one, with the change's old values put back. */
  fills: { field: FormField; value: JsonValue }[];
  /** The labels of what is put back. */
  reverted: string[];
  /** Those among them that no longer hold what the change gave them. */
  changedSince: string[];
  left: { label: string; why: string }[];
}

export interface RevertTarget {
  /** The role's load view. */
  fields: FieldSpec[];
  formFields: FormField[];
  /** The stored values as the editor sees them. */
  seen: JsonObject;
}

type Snapshots = Pick<RecordChange, "before_snapshot" | "after_snapshot" | "changed_fields">;

export function planRevert(change: Snapshots, { fields, formFields, seen }: RevertTarget): RevertPlan {
  const plan: RevertPlan = { fills: [], reverted: [], changedSince: [], left: [] };
  for (const name of change.changed_fields) {
    const field = formFields.find(({ spec }) => spec.name === name);
    const spec = field?.spec ?? fields.find((candidate) => candidate.name === name);
    const label = spec?.label ?? labelFor(name);
    const before = getOwn(change.before_snapshot ?? {}, name);
    const after = getOwn(change.after_snapshot ?? {}, name);
    if (field?.mode !== "edit" || before === undefined) {
      plan.left.push({ label, why: whyFieldIsLeft(spec, field, before) });
      continue;
    }
    const present = getOwn(seen, name);
    let value = present;
    for (const part of field.spec.type.kind === "json" ? differences(before, after) : [{ path: [], before, after }]) {
      const partLabel = [label, ...part.path].join(" › ");
      const why = whyLeft(field, part, present);
      if (why) {
        plan.left.push({ label: partLabel, why });
        continue;
      }
      value = withValueAt(value, part.path, part.before);
      plan.reverted.push(partLabel);
      if (!jsonEqual(valueAt(present, part.path), part.after)) plan.changedSince.push(partLabel);
    }
    if (value !== undefined && value !== present) plan.fills.push({ field, value });
  }
  return plan;
}

function whyFieldIsLeft(spec: FieldSpec | undefined, field: FormField | undefined, old: JsonValue | undefined): string {
  if (old === undefined) return "The audit log does not hold its old value.";
  if (spec?.action !== "allow") return PROTECTED;
  if (spec.read_only_reason) return spec.read_only_reason;
  return field ? "Your role can't change it." : "This view of the record does not hold it.";
}

function whyLeft(field: FormField, { path, before }: Difference, present: JsonValue | undefined): string | undefined {
  const now = valueAt(present, path);
  const barred = whyPartIsLeft(field, path, [before, now]);
  if (barred) return barred;
  if (jsonEqual(now, before)) return "It already holds its old value.";
  const hasPlace = path.length === 0 || isJsonObject(valueAt(present, path.slice(0, -1)));
  return hasPlace ? undefined : "The group that held it is no longer there.";
}

function valueAt(value: JsonValue | undefined, path: string[]): JsonValue | undefined {
  return path.reduce((outer, key) => (isJsonObject(outer) ? getOwn(outer, key) : undefined), value);
}

/** A copy. An undefined `inner` removes the key. */
function withValueAt(
  value: JsonValue | undefined,
  path: string[],
  inner: JsonValue | undefined,
): JsonValue | undefined {
  const [key, ...rest] = path;
  if (key === undefined) return inner;
  const copy = isJsonObject(value) ? { ...value } : {};
  const child = withValueAt(getOwn(copy, key), rest, inner);
  if (child === undefined) delete copy[key];
  else setOwn(copy, key, child);
  return copy;
}
