import type { ImportField } from "../../import/import-file.ts";
import { type Grant, isReadInClear } from "../../policy/grant.ts";
import type { FieldAccess } from "../../policy/policy.ts";
import { referenceLabel } from "../../views/labels.ts";
import type { ImportLayout } from "../../wire/imports.ts";
import { referenceOf } from "../describe/field-specs.ts";

/** Read-only fields too: an exported file holds them, and they may come back as long as they are unchanged. */
export function importFields(grant: Grant): ImportField[] {
  return [...grant.fields.values()]
    .filter(({ views }) => views.load || views.create || views.update)
    .map((field) => ({
      name: field.name,
      label: field.settings.label,
      listLabel:
        field.action === "allow" && referenceOf(grant, field) ? referenceLabel(field.settings.label) : undefined,
      type: field.column.type,
      isProtected: isProtected(field),
    }));
}

export function isProtected({ action }: FieldAccess): boolean {
  return action !== "allow" && action !== "partial";
}

/**
 * The key's fields, if the file has them and the role reads them: a match on a protected key would test guesses at it.
 * A scope's column need not be in the file, since the scope supplies it.
 */
export function matchingFields(grant: Grant, { columns }: ImportLayout): FieldAccess[] {
  const isMapped = ({ name }: FieldAccess): boolean => columns.some(({ field }) => field === name);
  const open = grant.model.keyColumns.filter((key) => !grant.scopes.some(({ column }) => column === key));
  const fields = (open.length > 0 ? open : grant.model.keyColumns).map(({ name }) => grant.fields.get(name));
  return fields.every(isReadInClear) && fields.every(isMapped) ? fields : [];
}
