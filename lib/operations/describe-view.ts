import { type ViewJsonSchema, viewJsonSchema } from "../views/view-json-schema.ts";
import type { RunContext } from "./context.ts";
import { fieldSpecs } from "./describe/field-specs.ts";
import { runOnModel } from "./record-operation.ts";
import { viewRequest } from "./requests.ts";

/** A write view is empty for a role that may not make that write. */
export function describeView(context: RunContext, input: unknown): Promise<ViewJsonSchema> {
  const operation = { tool: "describe_schema", action: "describe", request: viewRequest } as const;
  return runOnModel(context, operation, input, ({ grant }, { view }) =>
    viewJsonSchema(`${grant.model.label} (${view})`, view, fieldSpecs(grant, view)),
  );
}
