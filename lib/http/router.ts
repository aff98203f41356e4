import type { Route } from "./route.ts";

export interface RouteMatch {
  route: Route;
  /** The path's `{name}` segments, still percent-encoded. */
  parameters: [name: string, encoded: string][];
}

/** Gives the routes of a path, one for each method that it takes. */
export type Router = (path: string) => RouteMatch[];

// It matches the path as it was sent. A URL parser would resolve `%2E%2E`, and decoding first would split at `%2F`.
export function createRouter(routes: readonly Route[]): Router {
  const patterns = routes.map((route) => ({ route, pattern: route.path.split("/") }));
  return (path) => {
    const segments = path.split("/");
    return patterns.flatMap(({ route, pattern }) => {
      const parameters = matchSegments(pattern, segments);
      return parameters ? [{ route, parameters }] : [];
    });
  };
}

function matchSegments(pattern: string[], segments: string[]): RouteMatch["parameters"] | undefined {
  if (pattern.length !== segments.length) return undefined;
  const parameters: RouteMatch["parameters"] = [];
  for (const [index, part] of pattern.entries()) {
    const segment = segments[index] ?? "";
    if (part.startsWith("{") && segment !== "") parameters.push([part.slice(1, -1), segment]);
    else if (part !== segment) return undefined;
  }
  return parameters;
}
