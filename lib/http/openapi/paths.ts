import { getOwn, type JsonObject } from "../../views/json.ts";
import type { Route } from "../route.ts";
import { type Endpoint, operationOf } from "./endpoint.ts";
import { Names } from "./names.ts";

/** The document's `paths`. It holds only what the route table does. */
export class Paths {
  readonly items: Record<string, JsonObject> = {};
  private readonly routes: ReadonlyMap<string, Route>;
  private readonly ids = new Names();

  constructor(routes: readonly Route[]) {
    this.routes = new Map(routes.map((route) => [`${route.method} ${route.path}`, route]));
  }

  /** `line` is as in "GET /api/v1/models/{model}", and `fixed` fills in some of its segments. */
  add(line: string, endpoint: Endpoint, tag: string, fixed: Record<string, string> = {}): void {
    const route = this.routes.get(line);
    if (!route) throw new Error(`The route table has no ${line}.`);
    const path = route.path.replace(/\{(\w+)\}/g, (segment, name: string) => {
      const value = getOwn(fixed, name);
      return value === undefined ? segment : encodeURIComponent(value);
    });
    const operation = { operationId: this.ids.claim(endpoint.id), tags: [tag], ...operationOf(route, path, endpoint) };
    this.items[path] = { ...this.items[path], [route.method.toLowerCase()]: operation };
  }
}
