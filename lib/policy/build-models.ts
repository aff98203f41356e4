import { labelFor } from "../views/labels.ts";
import { linkRelations } from "./build-relations.ts";
import type { Catalogue, Column, Table } from "./catalogue.ts";
import { type ModelEntry, WILDCARD } from "./document.ts";
import { defaultModelNames } from "./model-names.ts";
import { didYouMean } from "./nearest-name.ts";
import type { FieldSettings, Model } from "./policy.ts";
import type { PolicyFile } from "./policy-file.ts";

/** One model for each table: under the name that `models` gives it, or else its own. */
export function buildModels(file: PolicyFile, catalogue: Catalogue): Map<string, Model> {
  const entries = file.document.models ?? new Map<string, ModelEntry>();
  const defaultNames = defaultModelNames(catalogue);
  const byDefaultName = new Map([...defaultNames].map(([table, name]) => [name, table]));
  const givenNames = new Map<Table, string>();
  for (const [name, entry] of entries) {
    if (name === WILDCARD) continue;
    const table = findTable(file, catalogue, byDefaultName, name, entry);
    if (table && givenNames.has(table)) {
      file.fault(["models", name], `The table "${table.name}" is already the model "${givenNames.get(table)}".`);
    } else if (table) {
      givenNames.set(table, name);
    }
  }

  const models = new Map<string, Model>();
  for (const [table, defaultName] of defaultNames) {
    const isTaken = entries.has(defaultName) || models.has(defaultName);
    const name = givenNames.get(table) ?? (isTaken ? `${table.schema ?? "main"}.${table.name}` : defaultName);
    models.set(name, buildModel(file, name, table));
  }
  checkSharedEntry(file, models);
  return linkRelations(file, models);
}

function findTable(
  file: PolicyFile,
  catalogue: Catalogue,
  byDefaultName: Map<string, Table>,
  name: string,
  entry: ModelEntry,
): Table | undefined {
  const tableName = entry.table ?? name;
  const isInSchema = (table: Table): boolean => table.schema === entry.schema;
  const table =
    entry.schema === undefined
      ? byDefaultName.get(tableName)
      : catalogue.tables.find((candidate) => candidate.name === tableName && isInSchema(candidate));
  if (table) return table;

  const schemas = new Set(catalogue.tables.flatMap((candidate) => candidate.schema ?? []));
  const namesakes = catalogue.tables
    .filter((candidate) => candidate.name === tableName)
    .map((candidate) => candidate.schema);
  if (entry.schema !== undefined && !schemas.has(entry.schema)) {
    file.fault(
      ["models", name, "schema"],
      `The database has no schema "${entry.schema}".${didYouMean(entry.schema, schemas)}`,
    );
  } else if (namesakes.length > 0) {
    file.fault(["models", name], `Say which schema holds "${tableName}": ${namesakes.join(" or ")}.`);
  } else {
    const candidates = catalogue.tables.map((candidate) => candidate.name);
    file.fault(
      ["models", name, "table"],
      `The database has no table "${tableName}".${didYouMean(tableName, candidates)}`,
    );
  }
  return undefined;
}

function buildModel(file: PolicyFile, name: string, table: Table): Model {
  const entry = file.document.models?.get(name);
  const columns = new Map(table.columns.map((column) => [column.name, column]));
  const checkColumn = (field: string, ...path: (string | number)[]): void => {
    if (!columns.has(field)) file.fault(["models", name, ...path], noSuchColumn(name, field, columns.keys()));
  };
  for (const field of entry?.fields?.keys() ?? []) if (field !== WILDCARD) checkColumn(field, "fields", field);
  for (const [index, field] of entry?.label?.entries() ?? []) checkColumn(field, "label", index);

  const primaryKey = table.primaryKey.flatMap((field) => columns.get(field) ?? []);
  const keyColumns = primaryKey.every((column) => column.privileges.select) ? primaryKey : [];
  return {
    name,
    label: entry?.title ?? labelFor(name),
    description: entry?.description ?? table.comment ?? undefined,
    table,
    columns,
    keyColumns,
    labelFields: entry?.label,
    fieldSettings: new Map(table.columns.map((column) => [column.name, fieldSettings(file, name, column)])),
    relations: new Map(),
    readOnlyReason: readOnlyReason(table, keyColumns),
  };
}

export function noSuchColumn(model: string, field: string, columns: Iterable<string>): string {
  const subject = model === WILDCARD ? "No model has a" : `"${model}" has no`;
  return `${subject} column "${field}".${didYouMean(field, columns)}`;
}

function fieldSettings(file: PolicyFile, model: string, column: Column): FieldSettings {
  const entryAt = (modelKey: string, fieldKey: string) => file.document.models?.get(modelKey)?.fields?.get(fieldKey);
  const own = entryAt(model, column.name) ?? entryAt(WILDCARD, column.name);
  const settings = {
    label: own?.label ?? labelFor(column.name),
    description: own?.description ?? column.comment ?? undefined,
  };
  for (const fieldKey of [column.name, WILDCARD]) {
    for (const modelKey of [model, WILDCARD]) {
      const modes = entryAt(modelKey, fieldKey)?.access;
      if (modes)
        return { ...settings, modes, modesRule: file.ruleAt(["models", modelKey, "fields", fieldKey, "access"]) };
    }
  }
  return { ...settings, modes: ["read_and_write"], modesRule: undefined };
}

function checkSharedEntry(file: PolicyFile, models: Map<string, Model>): void {
  const { fields, ...rest } = file.document.models?.get(WILDCARD) ?? {};
  for (const key of Object.keys(rest))
    file.fault(["models", WILDCARD, key], `Only "fields" can be set for every model.`);
  if (!fields) return;
  const columns = new Set([...models.values()].flatMap((model) => [...model.columns.keys()]));
  for (const field of fields.keys()) {
    if (field === WILDCARD || columns.has(field)) continue;
    file.fault(["models", WILDCARD, "fields", field], noSuchColumn(WILDCARD, field, columns));
  }
}

function readOnlyReason(table: Table, keyColumns: Column[]): string | undefined {
  if (table.kind === "view") return "This is a view, so its rows can't be changed here.";
  if (table.kind === "materialized_view") return "This is a materialized view, so its rows can't be changed here.";
  if (table.primaryKey.length === 0) return "This table has no primary key, so one row can't be told from another.";
  return keyColumns.length === 0 ? "Louver's database account can't read this table's primary key." : undefined;
}
