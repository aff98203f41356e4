import type { IncomingMessage, ServerResponse } from "node:http";
import { unescape as decodeLeniently } from "node:querystring";
import { sql } from "kysely";
import { authMethodOf } from "../auth/handle-request.ts";
import { inCallersTrace } from "../observe/spans.ts";
import type { ExportFile } from "../operations/exports/export-file.ts";
import { IdempotencyKey } from "../operations/idempotency/idempotency-key.ts";
import type { Upload } from "../operations/import/import-records.ts";
import type { JsonObject } from "../views/json.ts";
import { isApprovalReply } from "../wire/approvals.ts";
import { LouverError } from "../wire/errors.ts";
import type { ToolResult } from "../wire/tools.ts";
import { admit, type Gate, type Gatekeepers } from "./admit.ts";
import { answerMcp } from "./answer-mcp.ts";
import { answerMetrics } from "./answer-metrics.ts";
import { clientAddress, type TrustedProxies } from "./client-address.ts";
import { failureBody } from "./failure.ts";
import { REPLAYED_HEADER, readIdempotencyKey } from "./idempotency-header.ts";
import { readJsonBody } from "./read-body.ts";
import { readPathParameters, readQuery, splitAtFirst } from "./read-url.ts";
import { withUpload } from "./receive-file.ts";
import { sendError, sendJson, sendToolResult } from "./reply.ts";
import type { Method } from "./route.ts";
import { createRouter, type RouteMatch } from "./router.ts";
import { ROUTES } from "./routes.ts";
import { setSecurityHeaders } from "./security-headers.ts";
import { sendFile } from "./send-file.ts";
import { traceIdOf } from "./trace-id.ts";
import { sendWebResponse, webGet, webHeaders, webPost } from "./web-bridge.ts";

const HEALTH_TIMEOUT_MS = 2000;
const NO_UPLOAD: Upload = { receive: () => Promise.reject(new Error("This route takes no file.")) };

export type RequestHandler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

export interface ApiParts extends Gatekeepers {
  trustedProxies?: TrustedProxies;
}

interface Exchange {
  request: IncomingMessage;
  response: ServerResponse;
  requestId: string;
  path: string;
  query: string;
}

const findRoutes = createRouter(ROUTES);

export function isApiRequest(request: IncomingMessage): boolean {
  return /^\/api(?:[/?]|$)/.test(request.url ?? "");
}

/** Answers everything under `/api`. */
export function createApi(parts: ApiParts): RequestHandler {
  return async (request, response) => {
    const requestId = crypto.randomUUID();
    const [path, query] = splitAtFirst(request.url ?? "", "?");
    setSecurityHeaders(response);
    response.setHeader("Cache-Control", "no-store").setHeader("X-Request-ID", requestId);
    try {
      await inCallersTrace(request.headers, () => answer(parts, { request, response, requestId, path, query }));
    } catch (error) {
      sendError(response, failureBody(parts.services.logger, error, requestId, traceIdOf(webHeaders(request))));
    }
  };
}

async function answer(parts: ApiParts, exchange: Exchange): Promise<void> {
  const { path, request, response } = exchange;
  const { metrics } = parts.services.observer;
  if (path === "/api/health") return answerHealth(parts, exchange);
  if (path.startsWith("/api/auth/")) return answerAuth(parts, exchange);
  if (path === "/api/mcp") {
    if (request.method !== "POST") throw wrongMethod(exchange, ["POST"]);
    return answerMcp(parts, exchange);
  }
  if (path !== "/api/metrics" || !metrics) return answerRoute(parts, exchange);
  if (methodOf(exchange) !== "GET") throw wrongMethod(exchange, ["GET"]);
  return answerMetrics(metrics, request, response);
}

async function answerHealth({ services }: Gatekeepers, exchange: Exchange): Promise<void> {
  if (methodOf(exchange) !== "GET") throw wrongMethod(exchange, ["GET"]);
  if (services.schema.outdated) throw new LouverError("UNAVAILABLE", services.schema.outdated);
  await services.database.execute(sql`select 1`, { timeoutMs: HEALTH_TIMEOUT_MS });
  sendJson(exchange.response, 200, { status: "ok" });
}

async function answerAuth({ authenticator, trustedProxies }: ApiParts, exchange: Exchange): Promise<void> {
  const method = authMethodOf(exchange.path);
  if (exchange.request.method !== method) throw wrongMethod(exchange, [method]);
  const request = method === "GET" ? webGet(exchange.request) : webPost(exchange.request);
  const ids = { requestId: exchange.requestId, traceId: traceIdOf(request.headers) };
  const address = clientAddress(exchange.request, trustedProxies);
  await sendWebResponse(exchange.response, await authenticator.handle(request, ids, address));
}

async function answerRoute(parts: Gatekeepers, exchange: Exchange): Promise<void> {
  const matches = findRoutes(exchange.path);
  if (matches.length === 0) throw new LouverError("NOT_FOUND", "The API has no such route.");
  const methods = [...new Set(matches.map(({ route }) => route.method))];
  const match = matches.find(({ route }) => route.method === methodOf(exchange));
  // A HEAD would run a whole export, and record as sent what nobody got.
  if (!match || (match.route.givesFile && exchange.request.method === "HEAD")) throw wrongMethod(exchange, methods);

  const { route } = match;
  const gate: Gate = {
    headers: webHeaders(exchange.request),
    requestId: exchange.requestId,
    origin: route.method === "GET" ? "any" : "same",
    tool: route.tool,
    action: route.action,
    model: modelOf(parts, match),
    // The pattern, not the URL: a key or a filter may be a protected value.
    inputs: { route: `${route.method} ${route.path}` },
  };
  const { context, request: sent } = await admit(parts, gate, async () => ({
    key: route.runsOnce && readIdempotencyKey(gate.headers),
    request: await readRequest(exchange, match),
  }));
  const { key, request } = sent;
  const idempotencyKey = key ? new IdempotencyKey(context, key, [route.method, route.path, request]) : undefined;
  const run = (upload: Upload): unknown => route.operation({ ...context, idempotencyKey }, request, upload);
  const reply = await (route.takesFile ? withUpload(exchange.request, exchange.response, run) : run(NO_UPLOAD));
  if (exchange.response.headersSent) return;
  if (idempotencyKey?.replayOf) exchange.response.setHeader(REPLAYED_HEADER, "true");
  if (route.callsTool) return sendToolResult(exchange.response, String(request.name), reply as ToolResult);
  if (route.givesFile) return sendFile(exchange.response, reply as ExportFile);
  sendJson(exchange.response, route.mayNeedApproval && isApprovalReply(reply) ? 202 : (route.status ?? 200), reply);
}

async function readRequest({ request, query }: Exchange, match: RouteMatch): Promise<JsonObject> {
  const { route } = match;
  return {
    ...readPathParameters(match),
    ...readQuery(query, route.query),
    ...(route.body && (await readJsonBody(request, route.body))),
    ...(route.callsTool && { arguments: await readJsonBody(request) }),
  };
}

/** Only a model that exists, so that a stranger can't write text of their own into the audit log. */
function modelOf({ services }: Gatekeepers, { parameters }: RouteMatch): string | undefined {
  const encoded = parameters.find(([name]) => name === "model")?.[1];
  return encoded && services.currentPolicy().models.get(decodeLeniently(encoded))?.name;
}

function methodOf({ request }: Exchange): string | undefined {
  return request.method === "HEAD" ? "GET" : request.method;
}

function wrongMethod({ request, response }: Exchange, allowed: Method[]): LouverError {
  response.setHeader("Allow", allowed.join(", "));
  return new LouverError("METHOD_NOT_ALLOWED", `This route takes ${allowed.join(", ")}, not ${request.method}.`);
}
