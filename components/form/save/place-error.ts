import type { ApiError } from "@/components/api/api-error";
import { getOwn, isJsonObject } from "@/lib/views/json";
import { labelFor } from "@/lib/views/labels";
import type { FormField } from "../draft/form-field";

export interface PlacedError {
  /** For the save bar. */
  summary: string;
  byField: { field: FormField; message: string }[];
  reason: string | undefined;
}

/** Sorts a failed save's messages by where they belong. One about a field with no control joins the summary. */
export function placeError(error: ApiError, fields: FormField[]): PlacedError {
  const messages = isJsonObject(error.details.fields) ? error.details.fields : {};
  const byField = fields.flatMap((field) => {
    const message = getOwn(messages, field.spec.name);
    return typeof message === "string" && field.mode !== "read" ? [{ field, message }] : [];
  });
  const unplaced = Object.entries(messages)
    .filter(([name]) => !byField.some(({ field }) => field.spec.name === name))
    .map(
      ([name, message]) => `${fields.find(({ spec }) => spec.name === name)?.spec.label ?? labelFor(name)}: ${message}`,
    );
  const lead = byField.length > 0 ? checkFields(byField.map(({ field }) => field)) : explain(error);
  const { reason } = error.details;
  return { summary: [lead, ...unplaced].join(" "), byField, reason: typeof reason === "string" ? reason : undefined };
}

export function checkFields(fields: FormField[]): string {
  return `Check ${new Intl.ListFormat("en").format(fields.map(({ spec }) => spec.label))}.`;
}

function explain({ code, message }: ApiError): string {
  return code === "UNAUTHENTICATED" ? "Your sign-in had ended. Once you are signed in, try again." : message;
}
