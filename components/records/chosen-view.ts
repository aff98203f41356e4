import type { ModelDescription, ViewSummary } from "@/lib/wire/models";

export type ViewUse = keyof ModelDescription["default_views"];

/** The view that holds all that the role reads. */
export const ALL_FIELDS = "load";

/** The view that an address names, or else the role's default. Undefined stands for every field. */
export function chosenView(description: ModelDescription, use: ViewUse, asked = ""): ViewSummary | undefined {
  const name = asked || description.default_views[use];
  return description.views.find((view) => view.name === name);
}

/** The description with only those fields, in their order. */
export function withFields(description: ModelDescription, names: string[]): ModelDescription {
  const specs = new Map(description.fields.map((field) => [field.name, field]));
  return { ...description, fields: names.flatMap((name) => specs.get(name) ?? []) };
}
