// A field, and each place inside a JSON one that either policy can tell from the others.
import type { FieldKind } from "../../views/field.ts";
import { WILDCARD } from "../document.ts";
import { entriesUnder, type PartAccess, type PathEntry, splitPartName, wholePart } from "../parts/part.ts";
import type { FieldAccess } from "../policy.ts";
import type { Side } from "./finding.ts";

export interface Place {
  part: PartAccess;
  kind: FieldKind;
}

/** One place under both policies. A side is undefined where its model lacks the field. */
export interface PlacePair {
  name: string;
  before: Place | undefined;
  after: Place | undefined;
  inside: PlacePair[];
}

export function placesOf(name: string, before: Side | undefined, after: Side): PlacePair {
  const paths = [before, after].flatMap((side) => (side ? namedPaths(side, name) : []));
  const [was, now] = [before, after].map((side) => outermost(side?.access.fields.get(name)));
  return pairOf(
    name,
    was,
    now,
    paths.map((path) => ({ path, entry: null })),
  );
}

function pairOf(
  name: string,
  before: Place | undefined,
  after: Place | undefined,
  paths: PathEntry<null>[],
): PlacePair {
  const named = paths.flatMap(({ path }) => path.slice(0, 1));
  // "*" stands here for any key that no rule names.
  const keys = named.length > 0 ? [...new Set([...named, WILDCARD])] : [];
  const inside = keys.map((key) =>
    pairOf(`${name}.${key}`, placeAt(before, key), placeAt(after, key), entriesUnder(paths, key)),
  );
  return { name, before, after, inside };
}

function outermost(field: FieldAccess | undefined): Place | undefined {
  return field && { part: wholePart(field), kind: field.column.type.kind };
}

/** A value that one action covers is protected whole, so its parts show no more than it does. */
function placeAt(outer: Place | undefined, key: string): Place | undefined {
  return outer?.part.mixedBy ? { part: outer.part.at(key), kind: "text" } : outer;
}

/** The paths that the role's rules name, and those that have access modes in the file. */
function namedPaths({ file, access }: Side, field: string): string[][] {
  const { model, fields } = access;
  const withModes = [model.name, WILDCARD]
    .flatMap((key) => [...(file.document.models?.get(key)?.fields?.keys() ?? [])])
    .flatMap((name) => splitPartName(model.columns, name) ?? [])
    .filter(({ column }) => column.name === field);
  return [...(fields.get(field)?.parts?.named ?? []), ...withModes.map(({ path }) => path)];
}
