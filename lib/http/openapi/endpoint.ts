import { REQUEST_LIMITS } from "../../operations/requests.ts";
import { getOwn, type JsonObject } from "../../views/json.ts";
import { LONGEST_IDEMPOTENCY_KEY } from "../idempotency-header.ts";
import type { ParameterKind, Route } from "../route.ts";
import { asJson, BOOLEAN, INTEGER, ref, type Schemas, TEXT } from "./schema-parts.ts";
import { errorRepliesOf } from "./shared-replies.ts";

/** What the route table does not say of a route, for one role. The names of its inputs come from the table. */
export interface Endpoint {
  id: string;
  summary: string;
  description?: string;
  /** The schemas of its parameters and body keys, where they are narrower than the route's kinds. */
  inputs?: Schemas;
  required?: string[];
  /** The whole body, for a route that does not name its keys. */
  body?: JsonObject;
  reply?: JsonObject;
  /** Whether it answers 202 with a request for approval. */
  approval?: "always" | "sometimes";
}

const KINDS: Record<ParameterKind, JsonObject> = { text: TEXT, integer: INTEGER, boolean: BOOLEAN, json: {} };
const USUAL_INPUTS: Schemas = {
  key: { ...TEXT, description: "A row's `key`, from an earlier reply." },
  cursor: { ...TEXT, description: "The last page's `next_cursor`." },
  limit: { ...INTEGER, minimum: 1 },
  search: { ...TEXT, maxLength: REQUEST_LIMITS.search, description: "Text to find in the fields read in clear." },
  labels: { ...BOOLEAN, description: "Adds each row's `label` and `references`." },
  reason: { ...TEXT, maxLength: REQUEST_LIMITS.reason, description: "Why. The audit log keeps it." },
  restores: { ...TEXT, description: "The id of a delete's audit record, to bring that row back." },
};
const FILE = { content: { "application/octet-stream": { schema: { type: "string", format: "binary" } } } };

export const SHARED_PARAMETERS: JsonObject = {
  IdempotencyKey: {
    name: "Idempotency-Key",
    in: "header",
    description: "Makes a retry of this request run once.",
    schema: { ...TEXT, minLength: 1, maxLength: LONGEST_IDEMPOTENCY_KEY },
  },
};

/** An OpenAPI operation, less its id and tag. `path` is the route's, with a model's or a tool's name filled in. */
export function operationOf(route: Route, path: string, endpoint: Endpoint): JsonObject {
  const { summary, description } = endpoint;
  const body = requestBodyOf(route, endpoint);
  return {
    summary,
    ...(description && { description }),
    parameters: parametersOf(route, path, endpoint),
    ...(body && { requestBody: body }),
    responses: { ...successesOf(route, endpoint), ...errorRepliesOf(route.method) },
  };
}

function schemaOf({ inputs = {} }: Endpoint, name: string, kind: ParameterKind = "text"): JsonObject {
  return getOwn(inputs, name) ?? getOwn(USUAL_INPUTS, name) ?? KINDS[kind];
}

function parametersOf(route: Route, path: string, endpoint: Endpoint): JsonObject[] {
  const inPath = [...path.matchAll(/\{(\w+)\}/g)].map(([, name = ""]) => ({
    name,
    in: "path",
    required: true,
    schema: schemaOf(endpoint, name),
  }));
  const inQuery = Object.entries(route.query ?? {}).map(([name, kind]) => {
    const schema = schemaOf(endpoint, name, kind);
    const required = endpoint.required?.includes(name) ?? false;
    return { name, in: "query", ...(required && { required }), ...(kind === "json" ? asJson(schema) : { schema }) };
  });
  const inHeaders = route.runsOnce ? [{ $ref: "#/components/parameters/IdempotencyKey" }] : [];
  return [...inPath, ...inQuery, ...inHeaders];
}

function requestBodyOf(route: Route, endpoint: Endpoint): JsonObject | undefined {
  if (route.takesFile) return { required: true, ...FILE };
  if (endpoint.body) return { required: true, ...asJson(endpoint.body) };
  if (!route.body) return undefined;
  const { required = [] } = endpoint;
  const properties = Object.fromEntries(route.body.map((name) => [name, schemaOf(endpoint, name)]));
  return {
    required: required.length > 0,
    ...asJson({ type: "object", properties, required, additionalProperties: false }),
  };
}

function successesOf({ status, givesFile, callsTool }: Route, { reply, approval }: Endpoint): JsonObject {
  const done = { [status ?? 200]: { description: "Done.", ...(givesFile ? FILE : reply && asJson(reply)) } };
  const request = ref(callsTool ? "ToolResult" : "ApprovalReply");
  const waiting = { 202: { description: "It waits for a person's approval.", ...asJson(request) } };
  return { ...(approval !== "always" && done), ...(approval && waiting) };
}
