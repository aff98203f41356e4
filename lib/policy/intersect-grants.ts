import type { Grant } from "./grant.ts";
import { type PartAccess, wholePart } from "./parts/part.ts";
import type { FieldAccess, RelationAccess } from "./policy.ts";
import { allOf } from "./predicate.ts";
import { chosenByHiddenField, knowsColumn } from "./readable-rules.ts";

const REDACT = { action: "redact", maskPattern: undefined } as const;

/** What `previewed` gives, cut down to what the previewer's `own` grant lets them read. */
export function intersectGrants(previewed: Grant, own: Grant): Grant {
  // A scope is a filter, so previewing it would sort rows by a value that the previewer may not read.
  if (!previewed.scopes.every(({ column }) => knowsColumn(own, column))) throw chosenByHiddenField(previewed.access);
  const ownRole = own.access.role.name;
  const fields = [...previewed.fields].map(([name, field]): [string, FieldAccess] => [
    name,
    intersectFields(field, own.fields.get(name), ownRole),
  ]);
  const relations = [...previewed.relations].flatMap(([name, relation]): [string, RelationAccess][] => {
    const ownRelation = own.relations.get(name);
    return ownRelation ? [[name, intersectRelations(relation, ownRelation)]] : [];
  });
  return {
    ...previewed,
    fields: new Map(fields),
    relations: new Map(relations),
    scopes: [...previewed.scopes, ...own.scopes],
    rowPolicies: [...previewed.rowPolicies, ...own.rowPolicies],
    rows: allOf([previewed.rows, own.rows]),
    rowsWithDeleted: allOf([previewed.rowsWithDeleted, own.rowsWithDeleted]),
  };
}

function intersectFields(field: FieldAccess, own: FieldAccess | undefined, ownRole: string): FieldAccess {
  if (own?.action === "allow" && own.views.load) return field;
  const theirs = wholePart(field);
  const whole =
    own && hasModesOf(own, field) ? intersectParts(theirs, wholePart(own), ownRole) : heldBack(theirs, ownRole, REDACT);
  const { action, maskPattern, why, mixedBy } = whole;
  const named = [...(field.parts?.named ?? []), ...(own?.parts?.named ?? [])];
  return {
    ...field,
    action: mixedBy ? "partial" : action,
    parts: mixedBy && { whole, named },
    maskPattern,
    why,
    lookup:
      (field.action === "allow" || field.lookup) && own?.lookup === true && own.views.load && action === own.action,
  };
}

/**
 * A draft may change a field's modes. Lifting `hidden` would show its values, and a field that only forms hold
 * still shows its column's default there.
 */
function hasModesOf(own: FieldAccess, field: FieldAccess): boolean {
  if (own.views.load || field.views.load) return own.views.load === field.views.load;
  const isAsOpen = own.action === "allow" || field.action !== "allow";
  return isAsOpen && own.settings.modes.join() === field.settings.modes.join();
}

function intersectParts(theirs: PartAccess, own: PartAccess, ownRole: string): PartAccess {
  const isOpen = (part: PartAccess): boolean => part.action === "allow" || part.mixedBy !== undefined;
  if (!theirs.views.load) return theirs;
  if (!own.views.load) return { ...theirs, action: "deny", mixedBy: undefined, views: own.views };
  if (own.action === "allow" && !own.mixedBy) return theirs;
  if (!isOpen(theirs) || !isOpen(own)) {
    if (theirs.mixedBy || own.mixedBy) return heldBack(theirs, ownRole, REDACT);
    return withSharedAction(theirs, own, ownRole);
  }
  return {
    ...withSharedAction(theirs, own, ownRole),
    mixedBy: theirs.mixedBy === "actions" ? "actions" : (own.mixedBy ?? theirs.mixedBy),
    at: (key) => intersectParts(theirs.at(key), own.at(key), ownRole),
  };
}

function withSharedAction(theirs: PartAccess, own: PartAccess, ownRole: string): PartAccess {
  const isAlike = own.action === theirs.action && own.maskPattern === theirs.maskPattern;
  if (isAlike || own.action === "allow" || theirs.action === "deny") return theirs;
  if (theirs.action === "allow" || own.action === "deny") return heldBack(theirs, ownRole, own);
  return theirs.action === "redact" ? theirs : heldBack(theirs, ownRole, REDACT);
}

function heldBack(
  theirs: PartAccess,
  ownRole: string,
  { action, maskPattern }: Pick<PartAccess, "action" | "maskPattern">,
): PartAccess {
  if (theirs.action === action && theirs.maskPattern === maskPattern && !theirs.mixedBy) return theirs;
  const why = `${theirs.why} It is held back here because your own role, ${ownRole}, does not get it that way.`;
  return { ...theirs, action, maskPattern, why, mixedBy: undefined };
}

function intersectRelations(relation: RelationAccess, own: RelationAccess): RelationAccess {
  const depths = [relation.maxDepth, own.maxDepth].filter((depth) => depth !== undefined);
  return {
    ...relation,
    maxDepth: depths.length > 0 ? Math.min(...depths) : undefined,
    fields: relation.fields?.filter((name) => own.fields?.includes(name) ?? true) ?? own.fields,
  };
}
