import { z } from "zod";
import { grantWithoutRows, isReadInClear } from "../../policy/grant.ts";
import { didYouMean } from "../../policy/nearest-name.ts";
import type { ModelAccess } from "../../policy/policy.ts";
import { VIEW_KINDS } from "../../views/access-modes.ts";
import type { FieldSpec } from "../../views/field.ts";
import { type ViewJsonSchema, viewJsonSchema } from "../../views/view-json-schema.ts";
import { treeJsonSchema } from "../../views/view-tree.ts";
import { LouverError } from "../../wire/errors.ts";
import type { RoleViewQuery } from "../../wire/policy.ts";
import { audited } from "../audited.ts";
import type { RunContext } from "../context.ts";
import { fieldSpecs } from "../describe/field-specs.ts";
import { findView } from "../named-views/apply-view.ts";
import { shapeOf, sourceForRole } from "../named-views/view-shape.ts";
import { viewTree } from "../named-views/view-tree.ts";
import { parseRequest, REQUEST_LIMITS } from "../requests.ts";
import { findModel } from "./describe-policy.ts";

const name = z.string().max(REQUEST_LIMITS.name);
const roleViewQuery = z.strictObject({ role: name, model: name, view: name });

/** One view as JSON Schema, as `describeView` gives it to someone in that role. */
export function describeRoleView(context: RunContext, request: unknown): Promise<ViewJsonSchema> {
  return audited(context, { tool: "describe_role_view", action: "describe", section: "policy" }, (trail) => {
    const query = parseRequest(roleViewQuery, request);
    trail.noteInputs(query);
    const schema = schemaOf(context, findAccess(context, query), query.view);
    const own = context.policy.accessTo(context.role, query.model);
    return { ...schema, "x-louver-fields": schema["x-louver-fields"].map((spec) => withKnownDefault(spec, own)) };
  });
}

function findAccess({ policy }: RunContext, { role, model }: RoleViewQuery): ModelAccess {
  if (!policy.roles.has(role))
    throw new LouverError("NOT_FOUND", `There is no role "${role}".${didYouMean(role, policy.roles.keys())}`);
  const access = policy.accessTo(role, findModel(policy, model).name);
  if (!access) throw new LouverError("NOT_FOUND", `The ${role} role can't open ${model}, so it has no views of it.`);
  return access;
}

function schemaOf(context: RunContext, access: ModelAccess, view: string): ViewJsonSchema {
  const grant = grantWithoutRows(context.policy, access);
  const title = `${access.model.label} (${view})`;
  const kind = VIEW_KINDS.find((candidate) => candidate === view);
  if (kind) return viewJsonSchema(title, kind, fieldSpecs(grant, kind));
  const source = sourceForRole(context.policy, access.role.name);
  return treeJsonSchema(title, viewTree(shapeOf(source, grant, findView(context, grant, view))));
}

/** Most rows hold their column's default, so the reader gets it only where their own role reads the field in clear. */
function withKnownDefault(spec: FieldSpec, own: ModelAccess | undefined): FieldSpec {
  return spec.default === undefined || isReadInClear(own?.fields.get(spec.name))
    ? spec
    : { ...spec, default: "default" };
}
