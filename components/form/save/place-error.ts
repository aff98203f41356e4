import type { FieldError } from "react-hook-form";
import type { ApiError } from "@/components/api/api-error";
import { isJsonObject } from "@/lib/views/json";
import { labelFor } from "@/lib/views/labels";
import { fieldError } from "../draft/field-error";
import type { FormField } from "../draft/form-field";

export interface PlacedError {
  /** For the save bar. */
  summary: string;
  byField: { field: FormField; error: FieldError }[];
  reason: string | undefined;
}

/** Sorts a failed save's messages by where they belong. One about a field with no control joins the summary. */
export function placeError(error: ApiError, fields: FormField[]): PlacedError {
  const messages = isJsonObject(error.details.fields) ? error.details.fields : {};
  const placed = Object.entries(messages).map(([name, message]) => ({ name, message, owner: ownerOf(name, fields) }));
  const byField = fields.flatMap((field) => {
    const problems = placed
      .filter(({ owner }) => owner === field)
      .map(({ name, message }) => ({ path: name.slice(field.spec.name.length + 1), message: String(message) }));
    return problems.length > 0 && field.mode !== "read"
      ? [{ field, error: fieldError(field, "server", problems) }]
      : [];
  });
  const unplaced = placed
    .filter(({ owner }) => !byField.some(({ field }) => field === owner))
    .map(
      ({ name, message }) =>
        `${fields.find(({ spec }) => spec.name === name)?.spec.label ?? labelFor(name)}: ${message}`,
    );
  const lead = byField.length > 0 ? checkFields(byField.map(({ field }) => field)) : explain(error);
  const { reason } = error.details;
  return { summary: [lead, ...unplaced].join(" "), byField, reason: typeof reason === "string" ? reason : undefined };
}

export function checkFields(fields: FormField[]): string {
  return `Check ${new Intl.ListFormat("en").format(fields.map(({ spec }) => spec.label))}.`;
}

/** A column's own name may hold dots, so the longest name that fits wins. */
function ownerOf(key: string, fields: FormField[]): FormField | undefined {
  return fields
    .filter(({ spec }) => key === spec.name || key.startsWith(`${spec.name}.`))
    .sort((left, right) => right.spec.name.length - left.spec.name.length)[0];
}

function explain({ code, message }: ApiError): string {
  return code === "UNAUTHENTICATED" ? "Your sign-in had ended. Once you are signed in, try again." : message;
}
