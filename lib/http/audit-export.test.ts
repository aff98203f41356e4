import { afterAll, afterEach, beforeAll, expect, it, vi } from "vitest";
import { openTestApi, type TestApi } from "../../test/support/api.ts";
import { outcome } from "../../test/support/api-shop.ts";
import { jsonLines } from "../../test/support/export-bytes.ts";
import { fillAuditLog } from "../../test/support/fill-audit-log.ts";
import { projectFolder } from "../../test/support/project-folder.ts";
import { createContext } from "../operations/context.ts";
import { cancelExport } from "../operations/index.ts";
import { openProject } from "../project/open-project.ts";

const POLICY = "{ version: 1, roles: { clerk: {}, auditor: { console: [audit, preview] } } }";
const EXPORT = "/api/v1/audit/export?trace_id=many&format=jsonl";

let api: TestApi;
let auditor: Awaited<ReturnType<TestApi["addUser"]>>;
beforeAll(async () => {
  api = await openTestApi("sqlite", { ddl: "", policy: POLICY });
  auditor = await api.addUser("auditor@example.com", ["auditor", "clerk"]);
  await fillAuditLog(api.project.services, "many", 600);
});
afterEach(() => vi.restoreAllMocks());
afterAll(() => api.close());

const download = (path: string, init?: RequestInit) => fetch(api.url + path, { headers: auditor.token, ...init });
const prepare = async () => (await api.send("POST /api/v1/audit/exports", auditor.token, { format: "jsonl" })).body.id;
const progressOf = async (id: string) => (await api.send(`GET /api/v1/exports/${id}`, auditor.token)).body;

async function endOf(reply: Response) {
  const path = `/api/v1/audit?tool_name=audit_export_end&request_id=${reply.headers.get("x-request-id")}`;
  return (await api.send(`GET ${path}`, auditor.token)).body.rows[0];
}

/** Runs `act` before the export reads its second batch. */
function atSecondBatch(act: () => Promise<unknown>): void {
  const { audit } = api.project.services;
  const query = audit.query.bind(audit);
  let batches = 0;
  vi.spyOn(audit, "query").mockImplementation(async (filter, ...rest) => {
    if (filter.olderThan && ++batches === 2) await act();
    return query(filter, ...rest);
  });
}

it("streams a download", async () => {
  const reply = await download(EXPORT);
  expect(reply.headers.get("content-disposition")).toMatch(/^attachment; filename="audit-\d{8}T\d{6}Z\.jsonl"$/);
  expect([reply.headers.get("transfer-encoding"), reply.headers.get("x-total-count")]).toEqual(["chunked", "600"]);
  expect(jsonLines(await reply.text())).toHaveLength(600);
  expect((await download(EXPORT, { method: "HEAD" })).status).toBe(405);
});

it("breaks the connection on a failure, and says why in its progress", async () => {
  const id = await prepare();
  atSecondBatch(() => Promise.reject(new Error("a private value")));
  const reply = await download(`${EXPORT}&progress_id=${id}`);
  await expect(reply.text()).rejects.toThrow("terminated");
  expect(await endOf(reply)).toMatchObject({ success: false, row_count: 250 });
  expect(await progressOf(id)).toMatchObject({ state: "failed", message: expect.not.stringContaining("private") });
});

it("records that its reader left", async () => {
  const leave = new AbortController();
  const closed = vi.spyOn(AbortController.prototype, "abort");
  const isNoticed = () => closed.mock.calls.some(([reason]) => String(reason).includes("connection closed"));
  atSecondBatch(() => vi.waitUntil(isNoticed, { timeout: 10_000 }));
  const reply = await download(EXPORT, { signal: leave.signal });
  leave.abort();
  const { error } = await vi.waitUntil(() => endOf(reply), { timeout: 10_000 });
  expect(error.message).toMatch(/^The export was cut off/);
});

it("reports progress to its owner alone, in the role that it was prepared in, and only once", async () => {
  const id = await prepare();
  const other = await api.addUser("other@example.com", ["auditor"]);
  for (const line of [`GET /api/v1/exports/${id}`, `DELETE /api/v1/exports/${id}`, `GET ${EXPORT}&progress_id=${id}`]) {
    expect(outcome(await api.send(line, other.token))).toBe("404 NOT_FOUND");
  }
  const headers = { ...auditor.token, "X-Louver-Role": "clerk" };
  await (await download(`${EXPORT}&progress_id=${id}`, { headers })).text();
  expect(await progressOf(id)).toEqual({ id, state: "done", written: 600, total: 600, message: null });
  expect(outcome(await api.send(`GET ${EXPORT}&progress_id=${id}`, auditor.token))).toBe("409 CONFLICT");
});

it("is cancelled through another connection to the database", async () => {
  const id = await prepare();
  const folder = projectFolder(api.database.url, POLICY);
  const { services, close } = await openProject(folder.path, {});
  atSecondBatch(async () => {
    await expect.poll(() => progressOf(id), { timeout: 10_000 }).toMatchObject({ state: "running", written: 250 });
    const stopped = vi.spyOn(AbortController.prototype, "abort");
    await cancelExport(createContext(services, await services.findPrincipal("auditor@example.com")), { id });
    await expect.poll(() => stopped.mock.calls.length, { timeout: 10_000 }).toBeGreaterThan(0);
  });
  const reply = await download(`${EXPORT}&progress_id=${id}`);
  await expect(reply.text()).rejects.toThrow("terminated");
  expect((await endOf(reply)).error.message).toBe("The export was cut off: it was cancelled.");
  expect(await progressOf(id)).toMatchObject({ state: "cancelled" });
  await close();
  folder.remove();
});

it("is refused in a preview", async () => {
  const started = await api.send("POST /api/auth/view-as", { ...auditor.cookie, Origin: api.url }, { role: "auditor" });
  const cookies = [auditor.cookie.Cookie, ...(started.headers["set-cookie"] ?? []).map((text) => text.split(";")[0])];
  expect(outcome(await api.send(`GET ${EXPORT}`, { Cookie: cookies.join("; ") }))).toBe("403 WRITE_DISABLED");
});
