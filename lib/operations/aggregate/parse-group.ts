import { DATE_UNITS, type DateUnit } from "../../wire/aggregates.ts";

export interface ParsedGroup {
  field: string;
  unit?: DateUnit;
}

const CALL = /^\s*date_trunc\s*\(/i;
const BUCKET = /^\s*date_trunc\s*\(\s*'(\w+)'\s*,\s*(?:"((?:[^"]|"")+)"|([^\s"'(),;][^"'(),;]*))\s*\)\s*$/i;

/** An item of `group_by`. Undefined for one that starts as a `date_trunc` and is not a whole one. */
export function parseGroup(text: string): ParsedGroup | undefined {
  if (!CALL.test(text)) return { field: text };
  const [, unitText, quoted, bare] = BUCKET.exec(text) ?? [];
  const unit = DATE_UNITS.find((known) => known === unitText?.toLowerCase());
  const field = quoted?.replaceAll('""', '"') ?? bare?.trimEnd();
  return unit && field ? { field, unit } : undefined;
}
