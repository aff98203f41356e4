// Both keep what comes first in the query: its own fields, then each include with all that is inside it.
import type { RecordQuery } from "../wire/records.ts";

/** Keeps includes down to `deepest` levels, for as long as their count is affordable. */
export function keepIncludes<Query extends RecordQuery>(
  query: Query,
  deepest: number,
  isAffordable: (count: number) => boolean,
): Query {
  let kept = 0;
  function trim<Shape extends RecordQuery>(shape: Shape, depth: number): Shape {
    if (!shape.include) return shape;
    const include = shape.include.flatMap((inner) => {
      if (depth > deepest || !isAffordable(kept + 1)) return [];
      kept += 1;
      return [trim(inner, depth + 1)];
    });
    return { ...shape, include };
  }
  return trim(query, 1);
}

/** A `select` that loses every name stays as an empty list: leaving it out would ask for all fields. */
export function keepFields<Query extends RecordQuery>(query: Query, most: number): Query {
  let left = most;
  function trim<Shape extends RecordQuery>(shape: Shape): Shape {
    const select = shape.select?.slice(0, left);
    left -= select?.length ?? 0;
    const include = shape.include?.map(trim);
    return { ...shape, ...(select && { select }), ...(include && { include }) };
  }
  return trim(query);
}
