import type { z } from "zod";
import { fieldSpecs } from "../operations/describe/field-specs.ts";
import { type ShapeSource, shapeOf } from "../operations/named-views/view-shape.ts";
import { viewTree } from "../operations/named-views/view-tree.ts";
import type { Grant } from "../policy/grant.ts";
import { wholeView } from "../policy/named-views/build-views.ts";
import { checkViewContent, noSuchView } from "../policy/named-views/check-view.ts";
import { declareInCode } from "../policy/named-views/declared-views.ts";
import { mergeView } from "../policy/named-views/merge-view.ts";
import { type NamedView, type ViewDefinition, WHOLE_VIEW } from "../policy/named-views/named-view.ts";
import type { Model, Policy } from "../policy/policy.ts";
import { VIEW_KINDS } from "../views/access-modes.ts";
import type { FieldSpec } from "../views/field.ts";
import { type ViewJsonSchema, viewJsonSchema } from "../views/view-json-schema.ts";
import { treeJsonSchema, type ViewTree } from "../views/view-tree.ts";
import { SetupError } from "../wire/errors.ts";
import { kindSchema, treeSchema } from "./view-schemas.ts";

export interface ViewOptions extends Omit<ViewDefinition, "extends" | "includeFields" | "redact"> {
  /** The built-in or named view to start from. Defaults to `load`. */
  view?: string;
  /** What to call the result, and its schemas' title. */
  name?: string;
  /** These fields and no others, in this order. */
  includeFields?: readonly string[];
  /** False describes masked, hashed and redacted fields by their stored types. A denied field stays out. */
  redact?: boolean;
}

export interface RoleView {
  name: string;
  model: string;
  role: string;
  fields: FieldSpec[];
  schema: z.ZodObject;
  jsonSchema: ViewJsonSchema;
}

export function buildView(source: ShapeSource, grant: Grant, options: ViewOptions): RoleView {
  const { view: base = WHOLE_VIEW, name = base, ...definition } = options;
  const { model, access } = grant;
  const view = adjustedView(source.policy, model, base, definition);
  const title = options.name ?? `${model.label} (${base})`;
  const shown = (tree: ViewTree): ViewTree => (definition.redact === false ? unredacted(tree) : tree);
  const result = (fields: FieldSpec[], schema: z.ZodObject, jsonSchema: ViewJsonSchema): RoleView => ({
    name,
    model: model.name,
    role: access.role.name,
    fields,
    schema: schema.meta({ title }),
    jsonSchema,
  });

  const hasRelations = view.relations !== undefined || Boolean(view.relationDepth);
  const kind = VIEW_KINDS.find((candidate) => candidate === base);
  if (!kind || (kind === WHOLE_VIEW && hasRelations)) {
    const tree = shown(viewTree(shapeOf(source, grant, view)));
    return result(tree.fields, treeSchema(tree), treeJsonSchema(title, tree));
  }
  if (hasRelations) throw new SetupError(`The ${kind} view can't include relations. Start from load or a named view.`);
  const specs = new Map(fieldSpecs(grant, kind).map((spec) => [spec.name, spec]));
  const { fields } = shown({ fields: view.fields.flatMap((field) => specs.get(field) ?? []), relations: [] });
  return result(fields, kindSchema(kind, fields), viewJsonSchema(title, kind, fields));
}

function adjustedView(policy: Policy, model: Model, base: string, definition: ViewDefinition): NamedView {
  const views = policy.viewsOf(model);
  const parent = VIEW_KINDS.some((kind) => kind === base) ? wholeView(model) : views.get(base);
  if (!parent) throw new SetupError(noSuchView(model.name, base, [...views.keys(), ...VIEW_KINDS]));
  const declared = declareInCode(base, definition, (path, message) => {
    throw new SetupError(path.length > 0 ? `${message} (at ${path.join(".")})` : message);
  });
  checkViewContent(model, declared, policy.viewsOf);
  return mergeView(model, base, definition, definition.includeFields ? { ...parent, fields: [] } : parent);
}

function unredacted({ fields, relations }: ViewTree): ViewTree {
  return {
    fields: fields.map((field) => ({ ...field, action: "allow", protected_reason: undefined })),
    relations: relations.map((relation) => ({ ...relation, ...unredacted(relation) })),
  };
}
