import { type RelatedShape, shapeOf, sourceForRole, type ViewShape } from "../../operations/named-views/view-shape.ts";
import { grantWithoutRows } from "../../policy/grant.ts";
import type { NamedView } from "../../policy/named-views/named-view.ts";
import type { ModelAccess, Policy } from "../../policy/policy.ts";
import { fieldEntries } from "./field-source.ts";
import { asServed } from "./rendering.ts";
import { maskSource, objectSource } from "./source-text.ts";

/** A named view as the role gets it, picked from the model's load view, which is exported as `loadName`. */
export function namedViewSource(policy: Policy, access: ModelAccess, view: NamedView, loadName: string): string {
  const shape = shapeOf(sourceForRole(policy, access.role.name), grantWithoutRows(policy, access), view);
  const picked = `${loadName}.pick(${maskSource(shape.fields.map((field) => field.name))})`;
  const relations = relationEntries(shape);
  return relations.length > 0 ? `${picked}.extend(${objectSource(relations)})` : picked;
}

function relationEntries(shape: ViewShape): [string, string][] {
  return shape.related().map((related) => [related.relation.name, relatedSource(related)]);
}

/** Spelt out in place: modules that imported each other's schemas would form cycles. */
function relatedSource(shape: RelatedShape): string {
  const fields = fieldEntries(shape.grant.model, shape.fields, asServed("load"));
  const row = `z.object(${objectSource([...fields, ...relationEntries(shape)])})`;
  return shape.relation.kind === "to_many" ? `z.array(${row})` : `${row}.nullable()`;
}
