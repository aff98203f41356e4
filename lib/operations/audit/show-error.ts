import { type Grant, isReadInClear } from "../../policy/grant.ts";
import { REDACTED } from "../../policy/masking.ts";
import { isJsonObject, type JsonObject } from "../../views/json.ts";
import { type ErrorBody, errorBody } from "../../wire/errors.ts";
import { fieldErrors } from "../field-errors.ts";
import { deniesFields, hidesField } from "./hidden-names.ts";
import type { ShownInputs } from "./show-inputs.ts";

/** The outcome alone. */
export function withheldError({ code }: ErrorBody): ErrorBody {
  return { code, message: "The details of this error are withheld from your role.", details: {} };
}

/** Undefined when the error's words could name something that the reader may not learn of. */
export function showError(grant: Grant, error: ErrorBody, { namesHidden }: ShownInputs): ErrorBody | undefined {
  const { fields, conflicting } = error.details;
  if (isJsonObject(fields) && Object.keys(fields).length > 0) return showFieldErrors(grant, fields);
  if (Array.isArray(conflicting)) {
    // That a field conflicted says that it changed.
    const inClear = conflicting.filter((name) => isReadInClear(grant.fields.get(String(name))));
    return { ...error, details: { ...error.details, conflicting: inClear } };
  }
  switch (error.code) {
    case "FIELD_NOT_ALLOWED":
      // The path to a part of a JSON value is not among the inputs' names.
      return namesHidden || (error.details.part === true && deniesFields(grant)) ? undefined : error;
    case "RELATION_NOT_ALLOWED":
      return namesHidden ? undefined : error;
    case "BAD_REQUEST":
      // It may quote a request too malformed to have been stored as inputs.
      return namesHidden || deniesFields(grant) ? undefined : error;
    default:
      return error;
  }
}

/** The message sums up the fields' own, so it is made again from those that remain. */
function showFieldErrors(grant: Grant, fields: JsonObject): ErrorBody | undefined {
  const problems = Object.entries(fields)
    .filter(([name]) => !hidesField(grant, name))
    .map(([name, problem]): [string, string] => [
      name,
      grant.fields.get(name)?.action === "allow" ? String(problem) : REDACTED,
    ]);
  return problems.length > 0 ? errorBody(fieldErrors(problems)) : undefined;
}
