import type { StoredRow } from "../../db/statements/selection.ts";
import { type Grant, isReadInClear } from "../../policy/grant.ts";
import type { FieldAccess } from "../../policy/policy.ts";
import { remembered } from "../../policy/remembered.ts";
import type { JsonValue } from "../../views/json.ts";
import { stringifyJson } from "../../views/json-text.ts";
import { wordsOf } from "../../views/labels.ts";
import type { Services } from "../context.ts";
import { readsKeyInClear } from "../record-key.ts";
import { listedOverflow, presentValue } from "./present-values.ts";

const LONGEST_LABEL = 120;
// In order of preference. Each guess is the names that together make a label.
const GUESSES = [
  [/^(full |display )?name$/],
  [/^(first|given) ?name$/, /^((last|family) ?|sur)name$/],
  [/^(title|label|subject|headline)$/],
  [/ (name|title)$/],
  [/^(user ?name|email|number|reference|code|sku|slug)$/],
  [/ (number|code)$/],
];

const guessedFields = remembered((fields: Grant["fields"]): FieldAccess[] => {
  const texts = [...fields.values()].filter((field) => isReadInClear(field) && field.column.type.kind === "text");
  const isAddress = (words: string): boolean => /\b(postal|zip|phone|country|currency)\b/.test(words);
  const named = (pattern: RegExp): FieldAccess | undefined =>
    texts.find((field) => {
      const words = wordsOf(field.name).join(" ");
      return pattern.test(words) && !isAddress(words);
    });
  const found = GUESSES.map((patterns) => patterns.map(named));
  return found.find((guess) => guess.every((field) => field !== undefined)) ?? [];
});

/** The policy's label fields that the role reads in clear, or else a guess among the fields that it does. */
export function labelFields(grant: Grant): FieldAccess[] {
  const named = grant.model.labelFields?.map((name) => grant.fields.get(name)).filter(isReadInClear) ?? [];
  return named.length > 0 ? named : guessedFields(grant.fields);
}

/** Falls back to the key, and to the model's name when the role can't read that either. */
export function labelOf(services: Services, grant: Grant, fields: FieldAccess[], row: StoredRow): string {
  const textOf = (value: JsonValue): string =>
    typeof value === "string" ? value : value === null ? "" : stringifyJson(value);
  const label = fields
    .map((field) => textOf(listedOverflow(field, row)?.preview ?? presentValue(services, field, row)))
    .join(" ")
    .replace(/\s+/g, " ")
    .trim();
  if (label !== "") return shortened(label);
  const { keyColumns } = grant.model;
  if (keyColumns.length === 0 || !readsKeyInClear(grant)) return grant.model.label;
  const isNumber = keyColumns.every((column) => column.type.kind === "integer");
  return shortened(`${isNumber ? "#" : ""}${keyColumns.map((column) => textOf(row.value(column))).join(" · ")}`);
}

function shortened(label: string): string {
  return label.length <= LONGEST_LABEL ? label : `${[...label].slice(0, LONGEST_LABEL - 1).join("")}…`;
}
