import type { Grant } from "../../policy/grant.ts";
import type { RelationAccess } from "../../policy/policy.ts";
import { LouverError } from "../../wire/errors.ts";
import type { Include } from "../../wire/records.ts";
import { shapeDemand } from "./demand.ts";

/** A relation that the role may not follow is refused like one that does not exist. */
export function allowedRelation(grant: Grant, name: string): RelationAccess {
  const access = grant.relations.get(name);
  if (access) return access;
  const message = `The ${grant.access.role.name} role has no relation "${name}" on ${grant.model.name}.`;
  throw new LouverError("RELATION_NOT_ALLOWED", message, { relation: name });
}

export function assertWithinDepth({ maxDepth }: RelationAccess, include: Include): void {
  const { relation } = include;
  const depth = shapeDemand(include).includeDepth + 1;
  if (maxDepth === undefined || depth <= maxDepth) return;
  const message = `The request goes ${depth} deep through "${relation}", and its max_depth allows ${maxDepth}.`;
  throw new LouverError("RELATION_NOT_ALLOWED", message, { relation, requested: depth, allowed: maxDepth });
}

export function assertIncludedOnce(includes: Include[]): void {
  if (new Set(includes.map((include) => include.relation)).size < includes.length) {
    throw new LouverError("BAD_REQUEST", "Include each relation only once.");
  }
}
