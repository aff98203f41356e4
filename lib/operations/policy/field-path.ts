import { splitPartName } from "../../policy/parts/part.ts";
import type { Model, Policy } from "../../policy/policy.ts";

/** A field, or a path into its JSON value. */
export interface FieldPath {
  field: string;
  path: string[];
}

/** As the policy file spells it. */
export function fieldName({ field, path }: FieldPath): string {
  return [field, ...path].join(".");
}

export function fieldLabel(model: Model, { field, path }: FieldPath): string {
  return [model.fieldSettings.get(field)?.label ?? field, ...path].join(" › ");
}

/** The paths into the model's JSON columns that some role's rule names. */
export function namedPaths(policy: Policy, model: Model): FieldPath[] {
  return [...policy.reasons.namedFields(model)].sort().flatMap((name) => {
    const part = splitPartName(model.columns, name);
    return part ? [{ field: part.column.name, path: part.path }] : [];
  });
}
