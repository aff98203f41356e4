import { DatabaseFault } from "../db/fault.ts";
import type { Services } from "../operations/context.ts";
import { recordEvent } from "../operations/record-event.ts";
import { describeForLog } from "../operations/safe-errors.ts";
import type { JsonValue } from "../views/json.ts";
import { parseJson, stringifyJson } from "../views/json-text.ts";
import { ERROR_STATUS, type ErrorBody, errorBody, LouverError } from "../wire/errors.ts";
import { demoSignIn, demoUsersFor } from "./endpoints/demo-sign-in.ts";
import type { Attempt, Endpoint } from "./endpoints/endpoint.ts";
import { setup } from "./endpoints/setup.ts";
import { signIn } from "./endpoints/sign-in.ts";
import { signOut } from "./endpoints/sign-out.ts";
import { switchRole } from "./endpoints/switch-role.ts";
import { leaveViewAs, startViewAs } from "./endpoints/view-as.ts";
import { assertSameOrigin, isHttps } from "./origin.ts";
import type { AuthRuntime } from "./runtime.ts";
import type { Author } from "./user.ts";

export type RequestIds = Pick<Author, "requestId" | "traceId">;

const ENDPOINTS = new Map<string, Endpoint>([
  ["/api/auth/sign-in/email", signIn],
  ["/api/auth/sign-out", signOut],
  ["/api/auth/role", switchRole],
  ["/api/auth/view-as", startViewAs],
  ["/api/auth/view-as/leave", leaveViewAs],
  ["/api/auth/demo", demoSignIn],
  ["/api/auth/setup", setup],
]);

export async function handleRequest(runtime: AuthRuntime, request: Request, ids: RequestIds = {}): Promise<Response> {
  const { headers } = request;
  const endpoint = request.method === "POST" ? ENDPOINTS.get(new URL(request.url).pathname) : undefined;
  if (!endpoint || (endpoint === demoSignIn && demoUsersFor(runtime, headers).length === 0)) {
    return errorResponse(errorBody(new LouverError("NOT_FOUND", "The API has no such route.")));
  }
  const attempt: Attempt = { requestId: crypto.randomUUID(), ...ids, tool: endpoint.tool, action: endpoint.action };
  try {
    assertSameOrigin(headers, runtime.publicUrl);
    const { reply, cookies } = await endpoint.run({ runtime, headers, attempt, body: await readBody(request) });
    const response = jsonResponse(200, reply);
    const secure = isHttps(headers, runtime.publicUrl) ? "; Secure" : "";
    for (const cookie of cookies) response.headers.append("set-cookie", cookie + secure);
    return response;
  } catch (error) {
    return errorResponse(await recordFailure(runtime.services, attempt, error));
  }
}

async function readBody(request: Request): Promise<JsonValue> {
  const text = await request.text();
  if (text === "") return {};
  // A form on another site can send text that reads as JSON, but not under this type.
  if (!/^application\/json\s*(;|$)/i.test(request.headers.get("content-type") ?? "")) {
    throw new LouverError("BAD_REQUEST", "Send the body as JSON, with Content-Type: application/json.");
  }
  try {
    return parseJson(text);
  } catch {
    throw new LouverError("BAD_REQUEST", "The request's body is not valid JSON.");
  }
}

/**
 * Gives the error to reply with. While the audit log is down that is the same for a right and a wrong password,
 * or passwords could be tried with no record kept.
 */
async function recordFailure(services: Services, attempt: Attempt, thrown: unknown): Promise<ErrorBody> {
  const error = explain(services, attempt, thrown);
  try {
    await recordEvent(services, { ...attempt, error });
    return error;
  } catch (unrecorded) {
    return errorBody(unrecorded);
  }
}

/** Logs a failure that is not a refusal. */
function explain({ logger }: Services, { requestId, traceId }: Attempt, error: unknown): ErrorBody {
  if (error instanceof LouverError) return errorBody(error);
  logger.error({ request_id: requestId, trace_id: traceId, ...describeForLog(error) }, "A sign-in request failed");
  if (!(error instanceof DatabaseFault)) return errorBody(error);
  return errorBody(new LouverError("UNAVAILABLE", "The database can't be reached just now. Try again shortly."));
}

function errorResponse(error: ErrorBody): Response {
  return jsonResponse(ERROR_STATUS[error.code], { error });
}

function jsonResponse(status: number, body: object): Response {
  const headers = { "content-type": "application/json; charset=utf-8", "cache-control": "no-store" };
  return new Response(stringifyJson(body), { status, headers });
}
