import { getOwn } from "../views/json.ts";
import { labelFor } from "../views/labels.ts";
import { linkRelations } from "./build-relations.ts";
import type { Catalogue, Column, Table } from "./catalogue.ts";
import { type ModelEntry, WILDCARD } from "./document.ts";
import { fieldNames, isFieldName } from "./field-names.ts";
import { buildFieldSettings } from "./field-settings.ts";
import type { ModelCode } from "./model-code.ts";
import { defaultModelNames } from "./model-names.ts";
import { didYouMean } from "./nearest-name.ts";
import type { Model } from "./policy.ts";
import type { PolicyFile } from "./policy-file.ts";
import { whyNotSoftDeleteColumn } from "./soft-delete.ts";

/** One model for each table: under the name that `models` gives it, or else its own. */
export function buildModels(
  file: PolicyFile,
  catalogue: Catalogue,
  code: Record<string, ModelCode>,
): Map<string, Model> {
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
    models.set(name, buildModel(file, name, table, getOwn(code, name) ?? {}));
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

function buildModel(file: PolicyFile, name: string, table: Table, code: ModelCode): Model {
  const entry = file.document.models?.get(name);
  const columns = new Map(table.columns.map((column) => [column.name, column]));
  const primaryKey = table.primaryKey.flatMap((field) => columns.get(field) ?? []);
  const keyColumns = primaryKey.every((column) => column.privileges.select) ? primaryKey : [];
  const model: Model = {
    name,
    code,
    label: entry?.title ?? labelFor(name),
    description: entry?.description ?? table.comment ?? undefined,
    table,
    columns,
    keyColumns,
    labelFields: entry?.label,
    fieldSettings: buildFieldSettings({ file, model: name, columns, code }),
    relations: new Map(),
    readOnlyReason: readOnlyReason(table, keyColumns),
  };
  const fault = (field: string, ...path: (string | number)[]): void =>
    file.fault(["models", name, ...path], noSuchColumn(name, field, fieldNames(model)));
  for (const field of entry?.fields?.keys() ?? [])
    if (field !== WILDCARD && !isFieldName(model, field)) fault(field, "fields", field);
  for (const [index, field] of entry?.label?.entries() ?? [])
    if (!model.fieldSettings.has(field)) fault(field, "label", index);
  if (entry?.soft_delete !== undefined) model.softDelete = softDeleteOf(file, model, entry.soft_delete);
  return model;
}

function softDeleteOf(file: PolicyFile, model: Model, name: string): Model["softDelete"] {
  const path = ["models", model.name, "soft_delete"];
  const column = model.columns.get(name);
  const problem = column ? whyNotSoftDeleteColumn(model, column) : noSuchColumn(model.name, name, model.columns.keys());
  if (problem) file.fault(path, problem);
  return column && !problem ? { column, rule: file.ruleAt(path) } : undefined;
}

export function noSuchColumn(model: string, field: string, columns: Iterable<string>): string {
  const subject = model === WILDCARD ? "No model has a" : `"${model}" has no`;
  return `${subject} column "${field}".${didYouMean(field, columns)}`;
}

function checkSharedEntry(file: PolicyFile, models: Map<string, Model>): void {
  const { fields, ...rest } = file.document.models?.get(WILDCARD) ?? {};
  for (const key of Object.keys(rest))
    file.fault(["models", WILDCARD, key], `Only "fields" can be set for every model.`);
  if (!fields) return;
  const columns = new Set([...models.values()].flatMap((model) => [...model.columns.keys()]));
  for (const field of fields.keys()) {
    if (field === WILDCARD || [...models.values()].some((model) => isFieldName(model, field))) continue;
    file.fault(["models", WILDCARD, "fields", field], noSuchColumn(WILDCARD, field, columns));
  }
}

function readOnlyReason(table: Table, keyColumns: Column[]): string | undefined {
  if (table.kind === "view") return "This is a view, so its rows can't be changed here.";
  if (table.kind === "materialized_view") return "This is a materialized view, so its rows can't be changed here.";
  if (table.primaryKey.length === 0) return "This table has no primary key, so one row can't be told from another.";
  if (table.engineWithoutTransactions) {
    return `This table's storage engine, ${table.engineWithoutTransactions}, has no transactions, so a change could not be recorded safely.`;
  }
  return keyColumns.length === 0 ? "Louver's database account can't read this table's primary key." : undefined;
}
