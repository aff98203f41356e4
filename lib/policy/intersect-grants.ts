import { LouverError } from "../wire/errors.ts";
import { type Grant, isReadInClear } from "./grant.ts";
import type { FieldAccess, RelationAccess } from "./policy.ts";
import { allOf } from "./predicate.ts";

/** What `previewed` gives, cut down to what the previewer's `own` grant lets them read. */
export function intersectGrants(previewed: Grant, own: Grant): Grant {
  assertScopesAreReadable(previewed, own);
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
    rows: allOf([previewed.rows, own.rows]),
  };
}

/** A scope is a filter, so previewing it would sort rows by a value that the previewer may not read. */
function assertScopesAreReadable(previewed: Grant, own: Grant): void {
  const isKnown = ({ column }: Grant["scopes"][number]): boolean =>
    isReadInClear(own.fields.get(column.name)) || own.scopes.some((scope) => scope.column === column);
  if (previewed.scopes.every(isKnown)) return;
  throw new LouverError(
    "FORBIDDEN",
    `The ${previewed.access.role.name} role's rows are chosen by a field that your own role does not read in clear.`,
  );
}

function intersectFields(field: FieldAccess, own: FieldAccess | undefined, ownRole: string): FieldAccess {
  if (own?.action === "allow" || field.action === "redact") return field;
  const lookup = (field.action === "allow" || field.lookup) && own?.lookup === true;
  if (own?.action === field.action && own.maskPattern === field.maskPattern) return { ...field, lookup };

  const why = `${field.why} It is held back here because your own role, ${ownRole}, does not get it that way.`;
  return field.action === "allow" && own
    ? { ...field, action: own.action, maskPattern: own.maskPattern, lookup, why }
    : { ...field, action: "redact", maskPattern: undefined, lookup: false, why };
}

function intersectRelations(relation: RelationAccess, own: RelationAccess): RelationAccess {
  const depths = [relation.maxDepth, own.maxDepth].filter((depth) => depth !== undefined);
  return {
    ...relation,
    maxDepth: depths.length > 0 ? Math.min(...depths) : undefined,
    fields: relation.fields?.filter((name) => own.fields?.includes(name) ?? true) ?? own.fields,
  };
}
