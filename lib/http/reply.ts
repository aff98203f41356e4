import type { ServerResponse } from "node:http";
import { stringifyJson } from "../views/json-text.ts";
import { isApprovalReply } from "../wire/approvals.ts";
import { ERROR_STATUS, type ErrorBody } from "../wire/errors.ts";
import type { ToolResult } from "../wire/tools.ts";

export function sendJson(response: ServerResponse, status: number, body: unknown): void {
  if (status === 204) {
    response.writeHead(status).end();
    return;
  }
  const text = stringifyJson(body);
  response.writeHead(status, {
    "Content-Type": "application/json; charset=utf-8",
    "Content-Length": Buffer.byteLength(text),
  });
  response.end(text);
}

export function sendError(response: ServerResponse, error: ErrorBody): void {
  if (error.code === "UNAUTHENTICATED") response.setHeader("WWW-Authenticate", "Bearer");
  const wait = error.details.retry_after_seconds;
  if (typeof wait === "number") response.setHeader("Retry-After", String(wait));
  sendJson(response, ERROR_STATUS[error.code], { error });
}

/** The body has one shape whatever the outcome, and the status is the one that the record routes would give. */
export function sendToolResult(response: ServerResponse, tool: string, result: ToolResult): void {
  const wait = result.error?.details.retry_after_seconds;
  if (typeof wait === "number") response.setHeader("Retry-After", String(wait));
  const isWaiting = tool !== "get_approval" && isApprovalReply(result.data);
  sendJson(response, result.error ? ERROR_STATUS[result.error.code] : isWaiting ? 202 : 200, result);
}
