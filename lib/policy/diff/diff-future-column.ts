// What "*" and `default_field_action` would grant if a table gained a column.
import type { Column } from "../catalogue.ts";
import { decideField } from "../decide-field.ts";
import { buildFieldSettings } from "../field-settings.ts";
import { Layers } from "../layers.ts";
import type { FieldAccess } from "../policy.ts";
import { diffFields } from "./diff-fields.ts";
import type { Finding, Side } from "./finding.ts";

/** No database allows this character in a name, so no rule but "*" applies to it. */
export const UNNAMED = "\0";

export const NEW_COLUMN: Column = {
  name: UNNAMED,
  type: { kind: "text" },
  databaseType: "text",
  nullable: true,
  default: null,
  generated: null,
  comparable: true,
  privileges: { select: true, insert: true, update: true },
  comment: null,
};

export function diffFutureColumn(before: Side | undefined, after: Side, subject: string): Finding[] {
  const { name } = after.access.model;
  const withOnly = (side: Side, fields: FieldAccess[]): Side => ({
    ...side,
    access: { ...side.access, fields: new Map(fields.map((field) => [field.name, field])) },
  });
  const was = before ? withOnly(before, [decideNewColumn(before)]) : withOnly(after, []);
  return diffFields(was, withOnly(after, [decideNewColumn(after)])).map(({ direction, words }) => ({
    kind: "future",
    direction,
    words: words.replace(`${name}.${UNNAMED}`, () => subject),
  }));
}

function decideNewColumn({ file, access }: Side): FieldAccess {
  const model = access.model.name;
  const settings = buildFieldSettings({ file, model, columns: new Map([[UNNAMED, NEW_COLUMN]]), code: {} }).get(
    UNNAMED,
  );
  if (!settings) throw new Error("A column has no settings.");
  return decideField(file, Layers.forModel(file, access.role.name, model), access, settings, access.fields);
}
