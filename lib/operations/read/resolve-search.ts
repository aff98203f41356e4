import { convertValue } from "../../policy/convert-value.ts";
import type { Grant } from "../../policy/grant.ts";
import type { FieldAccess } from "../../policy/policy.ts";
import { allOf, anyOf, equals, type Predicate } from "../../policy/predicate.ts";
import { checkValue } from "../../views/value-rules.ts";
import { LouverError } from "../../wire/errors.ts";
import { loadedFields } from "./resolve-field.ts";

const MOST_WORDS = 10;

export interface Search {
  predicate: Predicate;
  /** The fields that were searched. */
  fields: string[];
}

/** Each word must be found in some field that the role reads in clear. A lookup field matches only the whole text. */
export function resolveSearch(grant: Grant, search: string): Search {
  const text = search.trim();
  if (text === "") return { predicate: allOf([]), fields: [] };
  const words = searchWords(text);

  const fields = loadedFields(grant);
  const inClear = fields.filter((field) => field.action === "allow" && !field.settings.computed);
  const texts = inClear.filter(({ column }) => column.type.kind === "text" || column.type.kind === "enum");
  const identifiers = inClear.filter(
    ({ column }) =>
      column.type.kind === "uuid" || (column.type.kind === "integer" && grant.model.keyColumns.includes(column)),
  );
  const lookups = fields.filter((field) => field.lookup && field.column.comparable);
  const finds = (word: string): Predicate =>
    anyOf([
      ...texts.map(({ column }): Predicate => ({ kind: "match", column, position: "contains", text: word })),
      // A label shows an integer key as "#12".
      ...exactMatches(identifiers, word.replace(/^#/, "")),
    ]);
  return {
    predicate: anyOf([allOf(words.map(finds)), ...exactMatches(lookups, text)]),
    fields: [...texts, ...identifiers, ...lookups].map((field) => field.name),
  };
}

/** Throws for text that can't be searched for. */
export function searchWords(text: string): string[] {
  const checked = checkValue({ kind: "text" }, text);
  if ("problem" in checked) throw new LouverError("BAD_REQUEST", `search: ${checked.problem}`);
  const words = [...new Set(text.split(/\s+/))];
  if (words.length > MOST_WORDS) throw new LouverError("BAD_REQUEST", `Search for at most ${MOST_WORDS} words.`);
  return words;
}

function exactMatches(fields: FieldAccess[], text: string): Predicate[] {
  return fields.flatMap(({ column }) => {
    const converted = convertValue(column.type, text);
    return "value" in converted ? [equals(column, converted.value)] : [];
  });
}
