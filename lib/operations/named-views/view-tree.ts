import { DEFAULT_BUDGET } from "../../policy/budget.ts";
import type { FieldSpec } from "../../views/field.ts";
import type { ViewTree } from "../../views/view-tree.ts";
import { fieldSpecs } from "../describe/field-specs.ts";
import { viewIncludes } from "./view-includes.ts";
import type { ViewShape } from "./view-shape.ts";

// Describing reads no rows, so it is not held to the role's budget. This only keeps a schema's size in bounds.
const DESCRIBING = { ...DEFAULT_BUDGET, max_include_depth: 50, max_complexity_score: 2500 };

/** A whole view as field specs, which its schemas are made from. */
export function viewTree(shape: ViewShape): ViewTree {
  viewIncludes(shape, DESCRIBING);
  return treeOf(shape);
}

/** In the view's order. */
export function specsOf({ grant, fields }: ViewShape): FieldSpec[] {
  const specs = new Map(fieldSpecs(grant, "load").map((spec) => [spec.name, spec]));
  return fields.flatMap((field) => specs.get(field.name) ?? []);
}

function treeOf(shape: ViewShape): ViewTree {
  return {
    fields: specsOf(shape),
    relations: shape
      .related()
      .map((inner) => ({ name: inner.relation.name, kind: inner.relation.kind, ...treeOf(inner) })),
  };
}
