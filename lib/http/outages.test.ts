import { pino } from "pino";
import { expect, it, onTestFinished, vi } from "vitest";
import { openApiShop, outcome } from "../../test/support/api-shop.ts";
import { DatabaseFault } from "../db/fault.ts";
import { failureBody } from "./failure.ts";

async function quietShop() {
  const shop = await openApiShop("sqlite");
  shop.project.services.logger.level = "silent";
  onTestFinished(() => shop.close());
  return shop;
}

it("answers 503, to the health check too, when the database is gone", async () => {
  const shop = await quietShop();
  await shop.project.services.database.close();
  expect(outcome(await shop.send("GET /api/health"))).toBe("503 UNAVAILABLE");
  expect(outcome(await shop.send("GET /api/v1/models", shop.admin.token))).toBe("503 UNAVAILABLE");
});

it("answers 503 and gives no data when the audit log can't be written", async () => {
  const shop = await quietShop();
  await shop.database.run("alter table louver_audit rename to moved_away");
  for (const headers of [shop.admin.token, {}]) {
    const reply = await shop.send("GET /api/v1/models/customers/records", headers);
    expect(outcome(reply)).toBe("503 UNAVAILABLE");
    expect(reply.text).not.toMatch(/Alder|louver_audit/);
  }
});

it.each([
  [new TypeError("Bad row:\n    at alder@example.com"), "INTERNAL_ERROR", "outages.test.ts"],
  [new DatabaseFault("check", "23514", "Failing row contains (alder@example.com)"), "UNAVAILABLE", "23514"],
])("logs an unexpected failure without its message, which may quote a row", (error, code, clue) => {
  vi.stubEnv("NODE_ENV", "production");
  onTestFinished(() => void vi.unstubAllEnvs());
  const lines: string[] = [];
  const body = failureBody(pino({}, { write: (line) => lines.push(line) }), error, "request-1");
  expect(body.code).toBe(code);
  expect(lines).toEqual([expect.stringContaining(clue)]);
  expect(lines[0]).toContain("request-1");
  expect(lines[0] + JSON.stringify(body)).not.toContain("alder");
});
