import { zodResolver } from "@hookform/resolvers/zod";
import type { FieldError, Resolver } from "react-hook-form";
import * as z from "zod/mini";
import type { JsonObject } from "@/lib/views/json";
import { draftOf } from "./changes";
import type { Draft, Drafts } from "./draft";
import { fieldError } from "./field-error";
import { type FormField, startingValue } from "./form-field";
import { problemWith, readDraft } from "./read-draft";

/** Validates the changed fields by the view's rules. `seen` gives the values that the edits are compared with. */
export function draftResolver(fields: FormField[], seen: () => JsonObject): Resolver<Drafts> {
  const schemaOf = (field: FormField): z.ZodMiniType<Draft, Draft> =>
    z.custom<Draft>().check(
      z.superRefine((draft, context) => {
        const message = problemWith(field, draft, startingValue(field, seen()));
        if (message) context.addIssue({ code: "custom", message });
      }),
    );
  const schema = z.object(Object.fromEntries(fields.map((field) => [field.id, schemaOf(field)])));
  const byColumnRules: Resolver<Drafts> = zodResolver(schema, undefined, { mode: "sync" });
  return async (drafts, context, options) => {
    const result = await byColumnRules(drafts, context, options);
    const errors = await modelErrors(fields, drafts, seen());
    return Object.keys(errors).length === 0 ? result : { values: {}, errors: { ...errors, ...result.errors } };
  };
}

/** What the fields' Zod models refuse, by `FormField.id`. */
async function modelErrors(fields: FormField[], drafts: Drafts, seen: JsonObject): Promise<Record<string, FieldError>> {
  const errors: Record<string, FieldError> = {};
  for (const field of fields.filter(({ spec }) => spec.schema)) {
    const start = startingValue(field, seen);
    const entered = readDraft(field, draftOf(field, drafts), start);
    if (!entered || "problem" in entered) continue;
    // If the checker can't be fetched, the save goes ahead: the server checks the same rules.
    const checker = await import("../nested/model-issues").catch(() => undefined);
    const problems = checker?.modelIssues(field, start, entered.value) ?? [];
    if (problems.length > 0) errors[field.id] = fieldError(field, "model", problems);
  }
  return errors;
}
