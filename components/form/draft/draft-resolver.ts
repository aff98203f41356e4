import { zodResolver } from "@hookform/resolvers/zod";
import type { Resolver } from "react-hook-form";
import { z } from "zod";
import type { JsonObject } from "@/lib/views/json";
import type { Draft, Drafts } from "./draft";
import { type FormField, startingValue } from "./form-field";
import { problemWith } from "./read-draft";

/** Validates the changed fields by the view's rules. `seen` gives the values that the edits are compared with. */
export function draftResolver(fields: FormField[], seen: () => JsonObject): Resolver<Drafts> {
  const schemaOf = (field: FormField): z.ZodType<Draft, Draft> =>
    z.custom<Draft>().superRefine((draft, context) => {
      const message = problemWith(field, draft, startingValue(field, seen()));
      if (message) context.addIssue({ code: "custom", message });
    });
  const schema = z.object(Object.fromEntries(fields.map((field) => [field.id, schemaOf(field)])));
  return zodResolver(schema, undefined, { mode: "sync" });
}
