import type { ImportField } from "./import-file.ts";

export interface HeaderMatch {
  field: ImportField;
  /** Lower is closer. */
  distance: number;
}

export type HeaderMatcher = (header: string) => HeaderMatch | undefined;

const MAX_HEADER_LENGTH = 1000;

const exact = (text: string): string => text;
const anyCase = (text: string): string => text.trim().toLowerCase();
/** Accents go with the punctuation. The vowel signs of other scripts stay. */
const lettersOnly = (text: string): string =>
  text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}\p{M}]|\p{Script=Inherited}/gu, "");

/** Tries the closest spelling first. A header that fits two fields equally well matches neither. */
export function headerMatcher(fields: ImportField[]): HeaderMatcher {
  const ways = [exact, anyCase, lettersOnly].flatMap((spell) =>
    (["name", "label"] as const).map((property) => ({ spell, property })),
  );
  const tables = [...ways, { spell: lettersOnly, property: "listLabel" as const }].map(({ spell, property }) => {
    const byKey = new Map<string, ImportField | null>();
    for (const field of fields) {
      const key = spell(field[property] ?? "");
      if (key !== "") byKey.set(key, byKey.has(key) ? null : field);
    }
    return { spell, byKey };
  });
  return (header) => {
    if (header.length > MAX_HEADER_LENGTH) return undefined;
    for (const [distance, { spell, byKey }] of tables.entries()) {
      const field = byKey.get(spell(header));
      if (field !== undefined) return field === null ? undefined : { field, distance };
    }
    return undefined;
  };
}
