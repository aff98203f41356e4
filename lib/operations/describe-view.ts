import { VIEW_KINDS } from "../views/access-modes.ts";
import { type ViewJsonSchema, viewJsonSchema } from "../views/view-json-schema.ts";
import { treeJsonSchema } from "../views/view-tree.ts";
import type { RunContext } from "./context.ts";
import { fieldSpecs } from "./describe/field-specs.ts";
import { findView, shapeFor } from "./named-views/apply-view.ts";
import { viewTree } from "./named-views/view-tree.ts";
import { runOnModel } from "./record-operation.ts";
import { viewRequest } from "./requests.ts";

/** A write view is empty for a role that may not make that write. */
export function describeView(context: RunContext, input: unknown): Promise<ViewJsonSchema> {
  const operation = { tool: "describe_schema", action: "describe", request: viewRequest } as const;
  return runOnModel(context, operation, input, ({ grant }, { view }) => {
    const title = `${grant.model.label} (${view})`;
    const kind = VIEW_KINDS.find((candidate) => candidate === view);
    if (kind) return viewJsonSchema(title, kind, fieldSpecs(grant, kind));
    return treeJsonSchema(title, viewTree(shapeFor(context, grant, findView(context, grant, view))));
  });
}
