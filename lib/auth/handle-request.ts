import { DatabaseFault } from "../db/fault.ts";
import type { Services } from "../operations/context.ts";
import { recordEvent } from "../operations/record-event.ts";
import { describeForLog } from "../operations/safe-errors.ts";
import type { JsonValue } from "../views/json.ts";
import { stringifyJson } from "../views/json-text.ts";
import { ERROR_STATUS, type ErrorBody, errorBody, LouverError } from "../wire/errors.ts";
import { readJsonText } from "../wire/request-json.ts";
import { changePassword } from "./endpoints/change-password.ts";
import { demoSignIn, demoUsersFor } from "./endpoints/demo-sign-in.ts";
import { type Attempt, type Endpoint, RecordedRefusal } from "./endpoints/endpoint.ts";
import { beginTotp, confirmTotp } from "./endpoints/enrol-totp.ts";
import { disableTotp, renewRecoveryCodes } from "./endpoints/manage-totp.ts";
import { setPassword } from "./endpoints/set-password.ts";
import { setup } from "./endpoints/setup.ts";
import { signIn } from "./endpoints/sign-in.ts";
import { signInWithCode } from "./endpoints/sign-in-code.ts";
import { signOut } from "./endpoints/sign-out.ts";
import { finishSso, SSO_CALLBACK_PATH, startSso } from "./endpoints/single-sign-on.ts";
import { switchRole } from "./endpoints/switch-role.ts";
import { leaveViewAs, startViewAs } from "./endpoints/view-as.ts";
import { assertSameOrigin, isHttps } from "./origin.ts";
import { type AuthRuntime, takesPasswords } from "./runtime.ts";
import type { Author } from "./user.ts";

export type RequestIds = Pick<Author, "requestId" | "traceId">;

export const ENDPOINTS = new Map<string, Endpoint>([
  ["/api/auth/sign-in/email", signIn],
  ["/api/auth/sign-in/code", signInWithCode],
  ["/api/auth/sso/start", startSso],
  [SSO_CALLBACK_PATH, finishSso],
  ["/api/auth/account/password", changePassword],
  ["/api/auth/account/totp/begin", beginTotp],
  ["/api/auth/account/totp/confirm", confirmTotp],
  ["/api/auth/account/totp/disable", disableTotp],
  ["/api/auth/account/recovery-codes", renewRecoveryCodes],
  ["/api/auth/sign-out", signOut],
  ["/api/auth/role", switchRole],
  ["/api/auth/view-as", startViewAs],
  ["/api/auth/view-as/leave", leaveViewAs],
  ["/api/auth/demo", demoSignIn],
  ["/api/auth/setup", setup],
  ["/api/auth/set-password", setPassword],
]);

/** The provider sends the browser back with a GET. */
export function authMethodOf(path: string): "GET" | "POST" {
  return path === SSO_CALLBACK_PATH ? "GET" : "POST";
}

export async function handleRequest(
  runtime: AuthRuntime,
  request: Request,
  ids: RequestIds = {},
  address?: string,
): Promise<Response> {
  const { headers } = request;
  const { pathname } = new URL(request.url);
  const endpoint = request.method === authMethodOf(pathname) ? ENDPOINTS.get(pathname) : undefined;
  if (!endpoint || !isOffered(runtime, endpoint, headers)) {
    return errorResponse(errorBody(new LouverError("NOT_FOUND", "The API has no such route.")));
  }
  const attempt: Attempt = { requestId: crypto.randomUUID(), ...ids, tool: endpoint.tool, action: endpoint.action };
  try {
    // The callback comes from another site by design. Its `state` ties it to this browser instead.
    if (endpoint !== finishSso) assertSameOrigin(headers, runtime.publicUrl);
    if (endpoint.action === "sign_in" && !endpoint.worksWithoutPasswords && !takesPasswords(runtime)) {
      throw new LouverError("FORBIDDEN", "Passwords are turned off here. Use single sign-on, on the sign-in page.");
    }
    const body = await readBody(request);
    const { reply, cookies, location } = await endpoint.run({ runtime, headers, attempt, body, address });
    const response = location === undefined ? jsonResponse(200, reply) : redirectTo(location);
    const secure = isHttps(headers, runtime.publicUrl) ? "; Secure" : "";
    for (const cookie of cookies) response.headers.append("set-cookie", cookie + secure);
    return response;
  } catch (error) {
    const failure = await recordFailure(runtime.services, attempt, error);
    const page = await endpoint.pageAfterFailure?.({ runtime, headers }, error);
    return page === undefined ? errorResponse(failure) : redirectTo(page);
  }
}

function isOffered(runtime: AuthRuntime, endpoint: Endpoint, headers: Headers): boolean {
  if (endpoint === demoSignIn) return demoUsersFor(runtime, headers).length > 0;
  return runtime.singleSignOn !== undefined || (endpoint !== startSso && endpoint !== finishSso);
}

async function readBody(request: Request): Promise<JsonValue> {
  if (request.method === "GET") return Object.fromEntries(new URL(request.url).searchParams);
  const text = await request.text();
  if (text === "") return {};
  // A form on another site can send text that reads as JSON, but not under this type.
  if (!/^application\/json\s*(;|$)/i.test(request.headers.get("content-type") ?? "")) {
    throw new LouverError("BAD_REQUEST", "Send the body as JSON, with Content-Type: application/json.");
  }
  return readJsonText(text, "The body");
}

/**
 * Gives the error to reply with. While the audit log is down that is the same for a right and a wrong password,
 * or passwords could be tried with no record kept.
 */
async function recordFailure(services: Services, attempt: Attempt, thrown: unknown): Promise<ErrorBody> {
  const error = explain(services, attempt, thrown);
  if (thrown instanceof RecordedRefusal) return error;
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
  const response = jsonResponse(ERROR_STATUS[error.code], { error });
  const wait = error.details.retry_after_seconds;
  if (wait !== undefined) response.headers.set("retry-after", String(wait));
  return response;
}

function redirectTo(location: string): Response {
  return new Response(null, { status: 303, headers: { location, "cache-control": "no-store" } });
}

function jsonResponse(status: number, body: object): Response {
  const headers = { "content-type": "application/json; charset=utf-8", "cache-control": "no-store" };
  return new Response(stringifyJson(body), { status, headers });
}
