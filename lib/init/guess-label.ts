import type { Table } from "../policy/catalogue.ts";
import { wordsOf } from "../views/labels.ts";

/** The columns that best name a row of the table, or none when only its key can. */
export function guessLabel(table: Table): string[] {
  const texts = table.columns.filter((column) => column.type.kind === "text");
  const byName = new Map(texts.map((column) => [joined(column.name), column.name]));
  const stem = joined(table.name);
  const stems = [stem, stem.replace(/s$/, ""), stem.replace(/es$/, ""), stem.replace(/ies$/, "y")];
  const spellings = (word: string): string[][] => ["", ...stems].map((prefix) => [prefix + word]);
  const choices = [
    ["displayname"],
    ["fullname"],
    ["firstname", "lastname"],
    ["firstname", "surname"],
    ["givenname", "familyname"],
    ...["name", "title", "label", "subject", "username", "email", "number", "code", "sku", "slug"].flatMap(spellings),
  ];
  const choice = choices.find((names) => names.every((name) => byName.has(name))) ?? [];
  return choice.flatMap((name) => byName.get(name) ?? []);
}

function joined(name: string): string {
  return wordsOf(name).join("");
}
