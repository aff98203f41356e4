// A search across models is many small statements, so that one that an index can answer never waits for a scan.
import type { Column } from "../../policy/catalogue.ts";
import { convertValue } from "../../policy/convert-value.ts";
import { type Grant, isReadInClear } from "../../policy/grant.ts";
import type { FieldAccess } from "../../policy/policy.ts";
import { allOf, equals, type Predicate } from "../../policy/predicate.ts";
import { wordsOf } from "../../views/labels.ts";
import { narrowed } from "../read/read-plan.ts";
import { loadedFields } from "../read/resolve-field.ts";
import { resolveSearch } from "../read/resolve-search.ts";
import { labelFields } from "../read/row-label.ts";
import { readsKeyInClear } from "../record-key.ts";

const SHORTEST_PART = 2;
const MODEL_AND_KEY = /^(.{3,}?)\s+(\S+)$/;

export interface Probe {
  grant: Grant;
  where: Predicate;
  /** The field to show beside each label. */
  detail: FieldAccess | undefined;
}

/** The closest kind of match comes first, and within a kind the models keep their order. */
export function planProbes(grants: Grant[], text: string): Probe[] {
  return [byModelAndKey, byKey, byExactValue, byLabel].flatMap((plan) => grants.flatMap((grant) => plan(grant, text)));
}

/** Such as "order 12". */
function byModelAndKey(grant: Grant, text: string): Probe[] {
  const [, name, key] = MODEL_AND_KEY.exec(text) ?? [];
  return name && key && grant.model.label.toLowerCase().startsWith(name.toLowerCase()) ? byKey(grant, key) : [];
}

/** A key is taken as a label shows it too: "#12", or "7 · 2" for one of two columns. */
function byKey(grant: Grant, text: string): Probe[] {
  const { keyColumns } = grant.model;
  const bare = keyColumns.every(({ type }) => type.kind === "integer") ? text.replace(/^#/, "") : text;
  const parts = keyColumns.length === 1 ? [bare] : bare.split(/[\s·,]+/);
  if (!readsKeyInClear(grant) || parts.length !== keyColumns.length) return [];
  const tests = keyColumns.flatMap((column, at) => holding(column, parts[at] ?? ""));
  return tests.length === keyColumns.length ? [{ grant, where: allOf(tests), detail: emailFields(grant)[0] }] : [];
}

function byExactValue(grant: Grant, text: string): Probe[] {
  const isEmail = text.includes("@");
  const lookups = loadedFields(grant).filter((field) => field.lookup && !field.settings.computed);
  const numbers = storedLabelFields(grant).filter(({ column }) => !["text", "enum"].includes(column.type.kind));
  const spellings = [...new Set(isEmail ? [text, text.toLowerCase()] : [text])];
  return [...new Set([...lookups, ...(isEmail ? emailFields(grant) : []), ...numbers])].flatMap((detail) =>
    spellings.flatMap((spelling) => holding(detail.column, spelling)).map((where) => ({ grant, where, detail })),
  );
}

function byLabel(grant: Grant, text: string): Probe[] {
  if ([...text].length < SHORTEST_PART) return [];
  const emails = emailFields(grant);
  const names = [...storedLabelFields(grant), ...emails].map(({ name }) => name);
  const { predicate, fields } = resolveSearch(narrowed(grant, names), text);
  return fields.length > 0 ? [{ grant, where: predicate, detail: emails[0] }] : [];
}

function holding(column: Column, text: string): Predicate[] {
  const converted = convertValue(column.type, text);
  return column.comparable && "value" in converted ? [equals(column, converted.value)] : [];
}

/** SQL can't search a computed label, so it searches what the label is made of, as far as the role reads that. */
function storedLabelFields(grant: Grant): FieldAccess[] {
  return labelFields(grant).flatMap(
    (field) => field.settings.computed?.reads.map(({ name }) => grant.fields.get(name)).filter(isReadInClear) ?? field,
  );
}

function emailFields(grant: Grant): FieldAccess[] {
  return loadedFields(grant).filter(
    (field) =>
      isReadInClear(field) &&
      !field.settings.computed &&
      field.column.type.kind === "text" &&
      /\be ?mail( address)?$/.test(wordsOf(field.name).join(" ")),
  );
}
