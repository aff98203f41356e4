// How a record's page reads through a view. The page itself and its preview must agree on this.
import type { ModelDescription, ViewSummary } from "./models.ts";
import type { RecordQuery } from "./records.ts";

/** The view's fields, and the other columns of any composite reference among them, which its picker sets too. */
export function fieldsForForm({ fields }: ModelDescription, view: ViewSummary): string[] {
  const references = fields.flatMap(({ name, reference }) =>
    reference && view.fields.includes(name) ? reference : [],
  );
  return [...new Set([...view.fields, ...references.flatMap(({ columns }) => columns.map(({ field }) => field))])];
}

export function recordQuery(description: ModelDescription, view: ViewSummary | undefined): RecordQuery {
  if (!view) return { labels: true, ...(description.default_views.detail !== undefined && { view: "load" }) };
  if (fieldsForForm(description, view).length === view.fields.length) return { labels: true, view: view.name };
  return { labels: true, view: "load", include: view.relations.map(({ name }) => ({ relation: name })) };
}
