import type { z } from "zod";
import { toJsonSchema, view } from "../views/index.ts";
import { getOwn } from "../views/json.ts";
import { noSuchColumn } from "./build-models.ts";
import type { ModelCode, ProjectCode } from "./model-code.ts";
import { didYouMean } from "./nearest-name.ts";
import type { Model } from "./policy.ts";
import type { PolicyFile } from "./policy-file.ts";

/** Checks the names in a project's code against its models. A misspelt one must not mean "no rule". */
export function checkCode(file: PolicyFile, code: ProjectCode, models: ReadonlyMap<string, Model>): void {
  const faults = Object.entries(code.models).flatMap(([name, modelCode]) => {
    const model = models.get(name);
    const messages = model
      ? [...faultsOf(model, modelCode)].map(([path, message]) => `${message} (at models.${name}.${path})`)
      : [`There is no model "${name}".${didYouMean(name, models.keys())} (at models.${name})`];
    return messages.map((message) => ({ model: name, message }));
  });
  file.reportCodeFaults(code.file, faults);
}

function* faultsOf({ name, columns, relations }: Model, code: ModelCode): Generator<[path: string, message: string]> {
  const missing = (column: string): string => noSuchColumn(name, column, columns.keys());
  for (const column of Object.keys(code.schema?.shape ?? {})) {
    if (!columns.has(column)) yield ["schema", `${missing(column)} A computed field belongs under "computed".`];
  }
  for (const column of Object.keys(code.columns ?? {})) {
    const kind = columns.get(column)?.type.kind;
    if (!kind) yield ["columns", missing(column)];
    else if (kind !== "json") yield ["columns", `"${column}" is not a JSON column. Put its rules in "schema".`];
    else if (getOwn(code.schema?.shape ?? {}, column))
      yield ["columns", `"${column}" already has a model in "schema".`];
  }
  for (const [path, schema] of [
    ["schema", code.schema],
    ...Object.entries(code.columns ?? {}).map(([column, model]) => [`columns.${column}`, model] as const),
  ] as const) {
    const problem = schema && viewProblem(schema);
    if (problem) yield [path, problem];
  }
  for (const [field, { reads }] of Object.entries(code.computed ?? {})) {
    if (columns.has(field) || relations.has(field))
      yield ["computed", `"${name}" already has a column or a relation "${field}".`];
    for (const column of reads) if (!columns.has(column)) yield [`computed.${field}.reads`, missing(column)];
  }
}

/** Marks that give no clear view, such as different ones on a union's options, can't be enforced. */
function viewProblem(schema: z.ZodType): string | undefined {
  try {
    toJsonSchema(view(schema, "load"));
    return undefined;
  } catch (error) {
    return error instanceof Error ? error.message : String(error);
  }
}
