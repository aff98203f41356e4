import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { Validator } from "@seriousme/openapi-schema-validator";
import { Ajv2020 } from "ajv/dist/2020.js";
import { generateSource } from "oazapfts";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import { z } from "zod";
import { type AgentShop, openAgentShop } from "../../../test/support/agent-shop.ts";
import { PACKAGE_ROOT } from "../../project/package-root.ts";
import { ROUTES } from "../routes.ts";
import { Components } from "./components.ts";

let shop: AgentShop;
const documents = {};

beforeAll(async () => {
  shop = await openAgentShop();
  for (const role of ["admin", "agent", "reader"]) {
    documents[role] = (await shop.send("GET /api/v1/openapi.json", shop.as(role))).body;
  }
});
afterAll(() => shop.close());

function linesOf({ paths }): string[] {
  return Object.entries(paths).flatMap(([path, item]) =>
    Object.keys(item).map((verb) => `${verb.toUpperCase()} ${path}`),
  );
}

it.each(["admin", "agent", "reader"])("is valid OpenAPI 3.1 for the %s role, with valid schemas", async (role) => {
  const validator = new Validator();
  expect(await validator.validate(structuredClone(documents[role]))).toEqual({ valid: true });
  expect(validator.version).toBe("3.1");
  expect(() => validator.resolveRefs()).not.toThrow();
  const ajv = new Ajv2020();
  const faulty = Object.entries(documents[role].components.schemas).filter(([, schema]) => !ajv.validateSchema(schema));
  expect(faulty).toEqual([]);
});

it("covers every route, and tells models with like names apart", () => {
  const patterns = linesOf(documents.admin).map((line) =>
    line.replace(/\/models\/[^/]+/, "/models/{model}").replace(/\/tools\/.+/, "/tools/{name}"),
  );
  expect(new Set(patterns)).toEqual(new Set(ROUTES.map(({ method, path }) => `${method} ${path}`)));
  const idOf = (model: string) => documents.admin.paths[`/api/v1/models/${model}/records`].get.operationId;
  expect([idOf("pay%2Froll"), idOf("pay_roll")].sort()).toEqual(["listPayRoll", "listPayRoll2"]);
  expect(linesOf(documents.admin)).not.toContain("GET /api/v1/models/pay%2Froll/records/{key}");
});

it("holds only what the role may see and do", () => {
  const { agent, reader } = documents;
  expect(JSON.stringify(agent)).not.toMatch(/salary|pay.{0,3}roll|wage|\/audit|\/approve"|\/readers|close_books/i);
  expect(JSON.stringify(documents.admin)).toMatch(/salary.*close_books|close_books.*salary/);
  expect(linesOf(agent).filter((line) => !line.startsWith("GET") && line.includes("/models/"))).toEqual([
    "PATCH /api/v1/models/customers/records/{key}",
    "POST /api/v1/models/customers/bulk-update",
    "POST /api/v1/models/customers/import",
    "POST /api/v1/models/orders/records",
    "DELETE /api/v1/models/orders/records/{key}",
    "POST /api/v1/models/orders/bulk-delete",
    "POST /api/v1/models/orders/import",
    "POST /api/v1/models/orders/delete-preview",
  ]);
  expect(linesOf(reader).filter((line) => /^(?!GET).*\/models\/|tools\/(create|update|delete)/.test(line))).toEqual([]);
  const statuses = Object.keys(agent.paths["/api/v1/models/orders/records/{key}"].delete.responses);
  expect(statuses.filter((status) => status < "300")).toEqual(["202"]);
  expect(agent.components.schemas.CustomersFilter.anyOf[0].properties.field.enum).not.toContain("email");
  expect(Object.keys(agent.components.schemas.OrdersBriefView.properties)).toEqual(["id", "customer"]);
});

it("is audited, and needs a caller who holds the role", async () => {
  const { headers } = await shop.send("GET /api/v1/openapi.json", shop.as("agent"));
  const { rows } = (await shop.send(`GET /api/v1/audit?request_id=${headers["x-request-id"]}`, shop.as("admin"))).body;
  expect(rows).toMatchObject([{ tool_name: "describe_api", active_role: "agent", success: true }]);
  expect((await shop.send("GET /api/v1/openapi.json")).status).toBe(401);
  expect((await shop.send("GET /api/v1/openapi.json", shop.as("owner"))).status).toBe(403);
});

it("describes the replies that the server gives", async () => {
  const ajv = new Ajv2020({ strict: false, validateFormats: false }).addSchema(documents.admin, "api");
  const customer = "/api/v1/models/customers/records/{key}";
  const [{ id }] = (await shop.send("GET /api/v1/audit?limit=1", shop.as("admin"))).body.rows;
  const exchanges = [
    ["GET /api/v1/me"],
    ["GET /api/v1/tools"],
    ["GET /api/v1/models/customers"],
    ["GET /api/v1/models/customers/count"],
    ["GET /api/v1/models/orders/records?view=brief&labels=true"],
    [`GET ${customer}?include=[{"relation":"orders"}]`],
    [`PATCH ${customer}`, { data: { points: { $increment: 0 } } }],
    [`POST ${customer}/reveal`, { field: "email", reason: "A check" }],
    [`GET ${customer}/history`],
    ["POST /api/v1/tools/query", { model: "orders" }],
    ["GET /api/v1/audit"],
    ["GET /api/v1/audit/{id}"],
    ["POST /api/v1/audit/exports", { format: "csv" }],
    ["GET /api/v1/approvals/count"],
    ["GET /api/v1/search?search=1"],
    ["GET /api/v1/me/activity"],
  ];
  for (const [line, body] of exchanges) {
    const reply = await shop.send(line.replace("{key}", "1").replace("{id}", id), shop.as("admin"), body);
    const [method, path] = line.split(/[ ?]/);
    const operation = `api#/paths/${encodeURIComponent(path.replaceAll("/", "~1"))}/${method.toLowerCase()}`;
    ajv.validate(`${operation}/responses/${reply.status}/content/application~1json/schema`, reply.body);
    expect(ajv.errors, line).toBeNull();
  }
});

it("keeps the references inside a recursive model, wherever it is used", () => {
  const tree = z.object({ name: z.string(), kids: z.lazy(() => z.array(tree)) });
  const components = new Components({});
  components.add("Own", { properties: { tree: { ...z.toJSONSchema(tree), $id: "louver:tree" } } });
  components.add("Held", z.toJSONSchema(z.object({ tree })));
  expect(JSON.stringify(components.schemas)).not.toMatch(/\$id|\$defs/);
  const ajv = new Ajv2020({ strict: false }).addSchema({ components: { schemas: components.schemas } }, "api");
  for (const schema of ["Own", "Held"]) {
    const accepts = (name) =>
      ajv.validate(`api#/components/schemas/${schema}`, { tree: { name: "", kids: [{ name, kids: [] }] } });
    expect([accepts("leaf"), accepts(1)]).toEqual([true, false]);
  }
});

const PROGRAM = `
import * as api from "./client.ts";

export async function run(baseUrl: string, headers: Record<string, string>) {
  Object.assign(api.defaults, { baseUrl, headers });
  const page = await api.listCustomers({ filters: [{ field: "name", op: "eq", value: "Alder & Co" }], select: ["email"] });
  if (page.status !== 200) throw new Error(page.data.error.message);
  const made = await api.createOrders({ data: { id: 12, customer_id: 1, status: "open" } });
  const changed = await api.updateCustomers("1", { data: { points: { $increment: 5 } }, reason: "Goodwill" });
  const asked = await api.deleteOrders("12");
  const missing = await api.getCustomers("3");
  const tool = await api.runGet({ model: "orders", id: "12" });
  return {
    emails: page.data.rows.map((row) => row.values.email),
    made: made.status === 201 && made.data.values.status,
    points: changed.status === 200 && changed.data.values.points,
    asked: asked.status === 202 && asked.data.approval.status,
    missing: missing.status === 404 && missing.data.error.code,
    tool: tool.status === 200 && tool.data.success,
  };
}

export function mistakes() {
  // @ts-expect-error The role has no such field.
  api.listCustomers({ select: ["salary"] });
  // @ts-expect-error The role must give a reason.
  api.updateCustomers("1", { data: { points: 1 } });
  // @ts-expect-error The role may not.
  api.deleteCustomers("1");
}
`;

it("gives a generated client that type-checks and works", async () => {
  // Inside the checkout, where the client's runtime can be found.
  const cache = join(PACKAGE_ROOT, "node_modules", ".cache");
  mkdirSync(cache, { recursive: true });
  const folder = mkdtempSync(join(cache, "client-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "client.ts"), await generateSource(structuredClone(documents.agent)));
  writeFileSync(join(folder, "program.ts"), PROGRAM);
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    allowImportingTsExtensions: true,
    types: [],
  };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, files: ["program.ts"] }));
  const tsc = join(PACKAGE_ROOT, "node_modules/typescript/bin/tsc");
  const checked = await promisify(execFile)(process.execPath, [tsc, "-p", folder]).catch((error) => error);
  expect([checked.stdout, checked.code]).toEqual(["", undefined]);

  const { createJiti } = await import("jiti");
  const { run } = await createJiti(import.meta.url, { fsCache: false }).import(join(folder, "program.ts"));
  expect(await run(shop.url, shop.as("agent"))).toEqual({
    emails: ["a***@***.com"],
    made: "open",
    points: 15,
    asked: "pending",
    missing: "NOT_FOUND",
    tool: true,
  });
}, 60_000);
