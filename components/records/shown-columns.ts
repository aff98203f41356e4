import type { ModelDescription, ViewSummary } from "@/lib/wire/models";
import type { RecordQuery } from "@/lib/wire/records";
import { ALL_FIELDS, chosenView } from "./chosen-view";

export interface ShownColumns {
  /** The table's fields, in order, and the relations that follow them. */
  shown: ViewSummary;
  /** The part of a query that reads just those. */
  shape: RecordQuery;
}

/** The columns that an address chooses, or else those of its view. A name that the role does not have is passed over. */
export function shownColumns(description: ModelDescription, askedView: string, columns: string[]): ShownColumns {
  const all = description.fields.map(({ name }) => name);
  const whole: ViewSummary = { name: ALL_FIELDS, label: "", fields: all, relations: [] };
  const view = chosenView(description, "list", askedView) ?? whole;
  const fields = [...new Set(columns)].filter((name) => all.includes(name));
  if (fields.length === 0) return { shown: view, shape: { view: askedView || undefined } };

  const relations = view.relations.filter(({ name }) => columns.includes(name));
  const include = relations.map(({ name, fields }) => ({ relation: name, select: fields.map((field) => field.name) }));
  const selected = include.reduce((sum, { select }) => sum + select.length, fields.length);
  if (selected <= description.max_selected_fields) {
    const shape = { select: fields, include: include.length > 0 ? include : undefined };
    return { shown: { ...view, fields, relations }, shape };
  }
  // The budget counts the fields that a read names, and none for a view, so this many can only be read through one.
  const source = fields.every((name) => view.fields.includes(name)) ? view : whole;
  return { shown: { ...source, fields, relations: source === view ? relations : [] }, shape: { view: source.name } };
}
