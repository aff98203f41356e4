import { context, propagation, SpanStatusCode, trace } from "@opentelemetry/api";
import { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } from "@opentelemetry/sdk-trace-node";
import { afterAll, beforeAll, beforeEach, describe, expect, test, vi } from "vitest";
import { openTestApi, type Reply, type RequestHeaders, type TestApi } from "../../test/support/api.ts";
import { ENGINES } from "../../test/support/databases.ts";
import { audited } from "../operations/audited.ts";
import { createContext, type RunContext } from "../operations/context.ts";
import { recordEvent } from "../operations/record-event.ts";
import { LouverError } from "../wire/errors.ts";
import type { LogLine } from "./plugin.ts";
import { inCallersTrace } from "./spans.ts";
import { standardError } from "./standard-error.ts";

const ddl = `
  CREATE TABLE people (id integer PRIMARY KEY, name text, ssn text UNIQUE);
  CREATE TABLE cards (number text PRIMARY KEY, holder text);
  INSERT INTO people VALUES (1, 'First', 'canary-ssn'), (2, 'Second', NULL);
  INSERT INTO cards VALUES ('canary-card', 'First');`;
const policy = `
version: 1
roles:
  admin: { models: { "*": { fields: { "*": allow }, write_policy: { create: allow, update: allow } } } }
  viewer: { models: { people: { fields: { "*": allow, ssn: mask } }, cards: { fields: { number: mask } } } }`;

const METRICS_TOKEN = "a-token-for-the-metrics";
const SCRAPER = { Authorization: `Bearer ${METRICS_TOKEN}` };
const PEOPLE = "/api/v1/models/people/records";
const TRACE = "4bf92f3577b34da6a3ce929d0e0e4736";
const PARENT = "00f067aa0ba902b7";

const spans = new InMemorySpanExporter();
let written: string[] = [];
const operationLines = (): LogLine[] =>
  written.map((line) => JSON.parse(line)).filter(({ msg }) => msg === "operation");

beforeAll(() => {
  new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(spans)] }).register();
  vi.spyOn(standardError, "write").mockImplementation((line) => void written.push(line));
});
afterAll(() => {
  for (const api of [trace, context, propagation]) api.disable();
});
beforeEach(() => {
  written = [];
  spans.reset();
});

describe.each(ENGINES)("%s", (engine) => {
  let api: TestApi;
  let admin: RequestHeaders;
  const scrape = async (): Promise<string> => (await api.send("GET /api/metrics", SCRAPER)).text;
  const asAdmin = (): RunContext =>
    createContext(api.project.services, { user_id: "a", email: "a", tenant_id: null, roles: ["admin"], metadata: {} });

  beforeAll(async () => {
    const environment = { LOUVER_LOG_LEVEL: "info", LOUVER_METRICS_TOKEN: METRICS_TOKEN };
    api = await openTestApi(engine, { ddl, policy, environment });
    admin = (await api.addUser("admin@example.com", ["admin"])).token;
  });
  afterAll(() => api.close());

  test("an operation gives one line, one count and one span, under the caller's trace", async () => {
    const reply = await api.send(`GET ${PEOPLE}`, { ...admin, traceparent: `00-${TRACE}-${PARENT}-01` });
    const [record] = await api.project.services.audit.query({}, 1);
    const request_id = reply.headers["x-request-id"];
    expect(operationLines()).toMatchObject([
      { audit_id: record?.id, request_id, trace_id: TRACE, tool: "query", model: "people", row_count: 2 },
    ]);
    expect(spans.getFinishedSpans()).toMatchObject([
      {
        name: "louver.query",
        parentSpanContext: { traceId: TRACE, spanId: PARENT },
        attributes: { "louver.model": "people", "louver.request_id": request_id, "louver.success": true },
      },
    ]);
    const metrics = await scrape();
    expect(metrics).toContain('louver_operations_total{tool="query",model="people"} 1\n');
    expect(metrics).toContain('louver_operation_duration_seconds_count{tool="query",model="people"} 1\n');
  });

  test("no value reaches a line, a label or a span", async () => {
    const filters = encodeURIComponent('[{"field":"ssn","op":"eq","value":"canary-ssn"}]');
    const replies: Reply[] = [
      await api.send("GET /api/v1/models/cards/records/canary-card", admin),
      await api.send(`GET ${PEOPLE}?filters=${filters}&search=canary-ssn`, admin),
      await api.send(`PATCH ${PEOPLE}/2`, admin, { data: { ssn: "canary-new" }, reason: "canary-reason" }),
      await api.send(`PATCH ${PEOPLE}/2`, admin, { data: { ssn: "canary-ssn" } }),
      await api.send(`POST ${PEOPLE}`, admin, { data: { "canary-field": 1 } }),
      await api.send("GET /api/v1/models/canary-model/records", admin),
      await api.send(`GET ${PEOPLE}`, { ...admin, "X-Louver-Role": "canary-role" }),
      await api.send(`GET ${PEOPLE}/canary-key`, { Authorization: "Bearer canary-token" }),
      await api.send("POST /api/auth/sign-in/email", {}, { email: "canary@example.com", password: "canary-word" }),
    ];
    await expect(audited(asAdmin(), { tool: "get", action: "read" }, () => BigInt("canary-bug"))).rejects.toThrow();
    expect(replies.map(({ status }) => status)).toEqual([200, 200, 200, 422, 403, 403, 403, 401, 401]);
    expect(operationLines()).toHaveLength(10);
    const exported = spans.getFinishedSpans().map(({ name, attributes, status, events }) => {
      return { name, attributes, status, events };
    });
    expect(exported.map(({ status }) => status.code === SpanStatusCode.ERROR)).toEqual([...Array(7).fill(false), true]);
    const metrics = await scrape();
    expect(metrics).toContain('louver_operation_errors_total{tool="query",model="",code="MODEL_NOT_ALLOWED"} 1\n');
    expect(written.join("")).toContain("An operation failed");
    expect([written.join(""), metrics, JSON.stringify(exported)].join("\n")).not.toContain("canary");
  });

  test("the span is active while the operation runs, and gives its trace to a record that has none", async () => {
    const active = await audited(asAdmin(), { tool: "get", action: "read" }, async () => {
      await new Promise(setImmediate);
      return trace.getActiveSpan()?.spanContext();
    });
    expect(spans.getFinishedSpans().map((span) => span.spanContext())).toEqual([active]);
    expect(await api.project.services.audit.query({}, 1)).toMatchObject([{ trace_id: active?.traceId }]);
  });

  test("a page's own span is dropped, and its operation is still the caller's child", async () => {
    const render = (): Promise<null> => audited(asAdmin(), { tool: "get", action: "read" }, () => null);
    await inCallersTrace({ traceparent: `00-${TRACE}-${PARENT}-01` }, () =>
      trace.getTracer("pages").startActiveSpan("GET /canary", (span) => render().finally(() => span.end())),
    );
    expect(spans.getFinishedSpans()).toMatchObject([{ name: "louver.get", parentSpanContext: { spanId: PARENT } }]);
  });

  test("a record is reported only once its transaction has committed", async () => {
    const { services } = api.project;
    const record = (tool: string, end: () => void): Promise<void> =>
      services.database.transaction(async (session) => {
        await recordEvent(services, { tool, action: "user_change" }, session);
        expect(operationLines()).toEqual([]);
        end();
      });
    const undo = (): never => {
      throw new LouverError("CONFLICT", "Undone.");
    };
    await expect(record("undone", undo)).rejects.toThrow("Undone.");
    await record("kept", () => {});
    expect(operationLines()).toMatchObject([{ tool: "kept", duration_ms: null }]);
  });

  test("an operation whose record can't be stored is reported as unavailable", async () => {
    vi.spyOn(api.project.services.audit, "append").mockRejectedValueOnce(new Error("The disk is full."));
    expect((await api.send(`GET ${PEOPLE}`, admin)).status).toBe(503);
    expect(operationLines()).toMatchObject([{ audit_id: null, success: false, error_code: "UNAVAILABLE" }]);
  });

  test("the metrics take their own token and no other", async () => {
    for (const headers of [
      {},
      admin,
      { Authorization: `Bearer ${METRICS_TOKEN}x` },
      { Authorization: METRICS_TOKEN },
    ]) {
      expect((await api.send("GET /api/metrics", headers)).status).toBe(401);
    }
    expect((await api.send("POST /api/metrics", SCRAPER)).status).toBe(405);
  });
});

test("with no settings there are no metrics and no lines for operations", async () => {
  const api = await openTestApi("sqlite", { ddl, policy });
  const statuses = [(await api.send("GET /api/metrics", SCRAPER)).status, (await api.send(`GET ${PEOPLE}`)).status];
  await api.close();
  expect(statuses).toEqual([404, 401]);
  expect(written).toEqual([]);
});
