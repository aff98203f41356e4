import type { IncomingMessage, ServerResponse } from "node:http";
import { sql } from "kysely";
import { type Database, dataOf } from "../db/database.ts";
import { splitAtFirst } from "../http/read-url.ts";
import { sendJson } from "../http/reply.ts";
import { LouverError } from "../wire/errors.ts";

const LIVENESS_PATH = "/api/health/live";
const READINESS_PATH = "/api/health/ready";
const READINESS_TIMEOUT_MS = 2000;

export function isProbe(request: IncomingMessage): boolean {
  return [LIVENESS_PATH, READINESS_PATH].includes(pathOf(request));
}

/** Liveness asks nothing of the database, since a restart would not mend an outage. */
export async function answerProbe(
  request: IncomingMessage,
  response: ServerResponse,
  assertReady: () => Promise<void>,
): Promise<void> {
  if (request.method !== "GET" && request.method !== "HEAD") {
    response.setHeader("Allow", "GET");
    throw new LouverError("METHOD_NOT_ALLOWED", `This route takes GET, not ${request.method}.`);
  }
  if (pathOf(request) === READINESS_PATH) await assertReady();
  sendJson(response, 200, { status: "ok" });
}

/** Both of them, where Louver's tables have one of their own. */
export async function assertDatabasesAnswer(database: Database): Promise<void> {
  const databases = [...new Set([database, dataOf(database)])];
  await Promise.all(databases.map((each) => each.execute(sql`select 1`, { timeoutMs: READINESS_TIMEOUT_MS })));
}

function pathOf(request: IncomingMessage): string {
  return splitAtFirst(request.url ?? "", "?")[0];
}
