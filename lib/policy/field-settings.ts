// What holds for a model's fields under every role: from the policy file's `models`, and from the project's code.
import type { z } from "zod";
import type { AccessMode } from "../views/access-modes.ts";
import { accessModesOf } from "../views/field-modes.ts";
import { fieldTypeOf } from "../views/field-type-of.ts";
import { getOwn } from "../views/json.ts";
import { labelFor } from "../views/labels.ts";
import type { Column } from "./catalogue.ts";
import { WILDCARD } from "./document.ts";
import type { ComputedField, ModelCode } from "./model-code.ts";
import { type PathEntry, splitPartName } from "./parts/part.ts";
import { partModesOf } from "./parts/part-modes.ts";
import type { FieldSettings } from "./policy.ts";
import type { PolicyFile } from "./policy-file.ts";

interface Source {
  file: PolicyFile;
  model: string;
  columns: ReadonlyMap<string, Column>;
  code: ModelCode;
}

/** The columns in the table's order, then the computed fields. */
export function buildFieldSettings(source: Source): Map<string, FieldSettings> {
  const stored = [...source.columns.values()].map((column) => storedSettings(source, column));
  const computed = Object.entries(source.code.computed ?? {}).map(([name, field]) =>
    computedSettings(source, name, field),
  );
  return new Map([...stored, ...computed].map((settings) => [settings.column.name, settings]));
}

function storedSettings(source: Source, column: Column): FieldSettings {
  const { code } = source;
  const schema: z.ZodType | undefined =
    getOwn(code.columns ?? {}, column.name) ?? getOwn(code.schema?.shape ?? {}, column.name);
  const own = entryFor(source, column.name);
  const parts =
    column.type.kind === "json" ? partModesOf(namedPartModes(source, column), schema ? [schema] : []) : undefined;
  return {
    column,
    schema,
    parts,
    computed: undefined,
    label: own?.label ?? schema?.meta()?.title ?? labelFor(column.name),
    description: own?.description ?? schema?.description ?? column.comment ?? undefined,
    ...modesOf(source, column.name, (schema && accessModesOf(schema)) ?? ["read_and_write"]),
  };
}

function computedSettings(source: Source, name: string, field: ComputedField): FieldSettings {
  const own = entryFor(source, name);
  const reads = field.reads.flatMap((column) => source.columns.get(column) ?? []);
  const privileges = { select: reads.every((column) => column.privileges.select), insert: false, update: false };
  const type = fieldTypeOf(field.schema);
  return {
    // It stands in for a column wherever only a name and a type are needed, and never reaches SQL.
    column: {
      name,
      type,
      privileges,
      databaseType: "computed",
      nullable: true,
      default: null,
      generated: "always",
      comparable: false,
      comment: null,
    },
    schema: undefined,
    parts: undefined,
    computed: { reads, compute: field.compute },
    label: own?.label ?? field.label ?? labelFor(name),
    description: own?.description ?? field.description ?? field.schema.description,
    ...modesOf(source, name, ["read_only"]),
  };
}

function entryFor({ file, model }: Source, field: string): { label?: string; description?: string } | undefined {
  const { models } = file.document;
  return models?.get(model)?.fields?.get(field) ?? models?.get(WILDCARD)?.fields?.get(field);
}

/** A mark in code is as specific as naming the field, so "*" in the file does not undo it. */
function modesOf(
  { file, model }: Source,
  field: string,
  inCode: AccessMode[],
): Pick<FieldSettings, "modes" | "modesRule"> {
  for (const fieldKey of inCode.includes("read_and_write") ? [field, WILDCARD] : [field]) {
    for (const modelKey of [model, WILDCARD]) {
      const modes = file.document.models?.get(modelKey)?.fields?.get(fieldKey)?.access;
      if (modes) return { modes, modesRule: file.ruleAt(["models", modelKey, "fields", fieldKey, "access"]) };
    }
  }
  return { modes: inCode, modesRule: undefined };
}

function namedPartModes({ file, model, columns }: Source, column: Column): PathEntry<AccessMode[]>[] {
  const entries = [model, WILDCARD].flatMap((key) => [...(file.document.models?.get(key)?.fields ?? [])]);
  return entries.flatMap(([name, { access }]) => {
    const part = splitPartName(columns, name);
    return access && part?.column === column ? [{ path: part.path, entry: access }] : [];
  });
}
