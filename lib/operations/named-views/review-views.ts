import { VIEW_USES } from "../../policy/named-views/named-view.ts";
import type { Policy } from "../../policy/policy.ts";
import type { PolicyFault } from "../../policy/policy-error.ts";
import { LouverError } from "../../wire/errors.ts";
import { viewIncludes } from "./view-includes.ts";
import { shapeOf, sourceForRole, type ViewShape } from "./view-shape.ts";
import { specsOf } from "./view-tree.ts";

/** Finds default views that can't give a role what they promise. They are safe to serve, so loading lets them pass. */
export function reviewViews(policy: Policy): PolicyFault[] {
  return [...policy.roles.keys()].flatMap((role) => {
    const source = sourceForRole(policy, role);
    const grants = [...policy.models.keys()].flatMap((model) => source.grantOn(model) ?? []);
    return grants.flatMap((grant) =>
      VIEW_USES.flatMap((use): PolicyFault[] => {
        const given = policy.defaultViewsOf(grant.access)[use];
        const problem = given && problemWith(shapeOf(source, grant, given.view));
        if (!given || !problem) return [];
        const subject = `The ${role} role's ${use} view of ${grant.model.name}, "${given.view.name}",`;
        return [{ line: given.rule.line, message: `${subject} ${problem} (at ${given.rule.path})` }];
      }),
    );
  });
}

function problemWith(shape: ViewShape): string | undefined {
  try {
    viewIncludes(shape);
  } catch (error) {
    if (error instanceof LouverError) return `is over its budget. ${error.message}`;
    throw error;
  }
  const fields = protectedInUnredacted(shape);
  if (fields.length === 0) return undefined;
  const remedy = `They stay protected. Exclude them, drop "redact: false", or give the role another view.`;
  return `is unredacted but holds fields that are protected for the role: ${fields.join(", ")}. ${remedy}`;
}

/** A denied field counts only where the view asks for it by name, since otherwise it is not in the role's view. */
function protectedInUnredacted(shape: ViewShape): string[] {
  const { view, grant } = shape;
  const shown = specsOf(shape).flatMap(({ name, action, parts = [] }) =>
    action === "allow"
      ? parts
          .filter((part) => part.action !== "allow")
          .map((part) => `${[name, ...part.path].join(".")} (${part.action})`)
      : [`${name} (${action})`],
  );
  const denied = view.fields.filter((name) => view.namedFields.has(name) && !grant.fields.has(name));
  const own = view.redact ? [] : [...shown, ...denied.map((name) => `${name} (deny)`)];
  const related = shape
    .related()
    .flatMap((inner) => protectedInUnredacted(inner).map((field) => `${inner.relation.name}.${field}`));
  return [...own, ...related];
}
