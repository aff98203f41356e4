import type { FieldError } from "react-hook-form";
import { type FormField, hasNestedForm } from "./form-field";

/** A message about one part of a field's value. `path` is dotted, and empty for the whole value. */
export interface PartProblem {
  path: string;
  message: string;
}

/** A field's messages as react-hook-form holds them. A nested form finds each part's under `types`. */
export function fieldError(field: FormField, type: string, problems: PartProblem[]): FieldError {
  const message = problems.map(({ path, message }) => (path ? `${path}: ${message}` : message)).join(" ");
  if (!hasNestedForm(field.spec)) return { type, message };
  // The prefix keeps a key such as `__proto__` plain data.
  return { type, message, types: Object.fromEntries(problems.map(({ path, message }) => [`$${path}`, message])) };
}

export function partProblemsOf(error: FieldError | undefined): PartProblem[] {
  return Object.entries(error?.types ?? {}).map(([key, message]) => ({ path: key.slice(1), message: String(message) }));
}
