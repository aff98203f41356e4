import { z } from "zod";
import type { Model, Rule } from "../policy.ts";

/** A named view as code writes it. The policy file has the same keys in snake_case. */
export interface ViewDefinition {
  /** Another view of the same model, to which this one adds and from which it takes away. */
  extends?: string;
  /** In the order shown. Every field when left out. */
  includeFields?: readonly string[];
  excludeFields?: readonly string[];
  /** Relations, or for each the view that its rows are given in. `load` and null stand for all their fields. */
  includeRelations?: readonly string[] | Readonly<Record<string, string | null>>;
  /** How many levels of relations to follow. */
  relationDepth?: number;
  /** False declares that the view is for roles that read all of it in clear. It unmasks nothing. */
  redact?: boolean;
}

export const DEEPEST_RELATION_DEPTH = 10;

const names = z.array(z.string());

/** Checks a definition that comes from code, which may not have been type-checked. */
export const viewDefinition = z.strictObject({
  extends: z.string().optional(),
  includeFields: names.optional(),
  excludeFields: names.optional(),
  includeRelations: z
    .union([names, z.record(z.string(), z.string().nullable())], "Expected a list of relations, or a view for each")
    .optional(),
  relationDepth: z.int().min(0).max(DEEPEST_RELATION_DEPTH).optional(),
  redact: z.boolean().optional(),
});

/** A view with what it extends merged in. It is the same for every role, and is narrowed when one uses it. */
export interface NamedView {
  name: string;
  model: Model;
  fields: string[];
  /** The fields that it asks for by name, and not merely by leaving `include_fields` out. */
  namedFields: ReadonlySet<string>;
  /** The view of each relation's rows, where it has one. Undefined when the view lists no relations. */
  relations: ReadonlyMap<string, string | undefined> | undefined;
  relationDepth: number | undefined;
  redact: boolean;
}

export const VIEW_USES = ["list", "detail"] as const;
export type ViewUse = (typeof VIEW_USES)[number];

/** What a role gets from a query or a get that names no view, and the rule that says so. */
export type DefaultViews = Partial<Record<ViewUse, { view: NamedView; rule: Rule }>>;

/** The built-in view that holds all that a role reads. */
export const WHOLE_VIEW = "load";
