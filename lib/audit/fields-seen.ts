// Which fields of which rows a record says were given out in clear.
import { getOwn, setOwn } from "../views/json.ts";
import type { AuditEntry } from "./entry.ts";

/** Some rows of one model, by their stored keys, and what the reply held of each. */
export interface RowGroup {
  keys: string[];
  fields: string[];
}

/** `address.*` stands for the parts of a JSON value that no rule names, and `!address.street` for one that is excepted. */
export const OTHER_PARTS = "*";
export const EXCEPTED = "!";

const groupName = (model: string, at: number): string => `${model}#${at + 1}`;

/** `fields_read` is by model. Where a model's rows were given with different fields, each group is stored beside it. */
export function storeGroups(entry: AuditEntry, model: string, groups: RowGroup[]): void {
  for (const [at, { keys, fields }] of groups.entries()) {
    setOwn(entry.related_keys, groupName(model, at), keys);
    setOwn(entry.fields_read, groupName(model, at), fields);
  }
}

/** The fields given with one row, for each group that held it. */
export function fieldsGiven({ fields_read, related_keys }: AuditEntry, model: string, keys: string[]): string[][] {
  if (!getOwn(related_keys, groupName(model, 0))) return [getOwn(fields_read, model) ?? []];
  const given: string[][] = [];
  for (let at = 0; ; at++) {
    const held = getOwn(related_keys, groupName(model, at));
    if (!held) return given;
    if (keys.some((key) => held.includes(key))) given.push(getOwn(fields_read, groupName(model, at)) ?? []);
  }
}

/** Whether these fields hold all or some of a field, or of a dotted path into one. */
export function holdsAnyOf(fields: string[], name: string): boolean {
  const isWithin = (outer: string): boolean => name === outer || name.startsWith(`${outer}.`);
  const excepted = fields.filter((field) => field.startsWith(EXCEPTED)).map((field) => field.slice(1));
  return fields.some((field) => {
    if (isWithin(field) || field.startsWith(`${name}.`)) return true;
    if (!field.endsWith(`.${OTHER_PARTS}`)) return false;
    const outer = field.slice(0, -2);
    return isWithin(outer) && !excepted.some((path) => path.startsWith(`${outer}.`) && isWithin(path));
  });
}
