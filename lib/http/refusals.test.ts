import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { type ApiShop, openApiShop, outcome } from "../../test/support/api-shop.ts";
import { MAX_BODY_BYTES } from "../wire/request-json.ts";
import { MAX_SIGN_IN_BODY_BYTES } from "./web-bridge.ts";

const LIST = "GET /api/v1/models/orders/records";
const SAVE = "PATCH /api/v1/models/orders/records/10";

let shop: ApiShop;
beforeAll(async () => {
  shop = await openApiShop("sqlite");
});
afterAll(() => shop.close());

const savedStatus = async () => (await shop.database.run("select status from orders where id = 10"))[0].status;

async function expectAuditedRefusal(reply, expected: string, userId: string | null) {
  expect(outcome(reply)).toBe(expected);
  const error = { code: reply.body.error.code };
  expect(await shop.auditOf(reply)).toMatchObject([{ user_id: userId, success: false, error }]);
}

describe("a caller who is not signed in", () => {
  it("is refused with a wrong token, before the body is read", async () => {
    const reply = await shop.send(SAVE, { Authorization: "Bearer wrong" }, "{not json");
    expect([outcome(reply), reply.headers["www-authenticate"]]).toEqual(["401 UNAUTHENTICATED", "Bearer"]);
  });

  it("can send only a small body to sign in", async () => {
    const reply = await shop.send("POST /api/auth/sign-in/email", {}, " ".repeat(MAX_SIGN_IN_BODY_BYTES + 1));
    await expectAuditedRefusal(reply, "413 PAYLOAD_TOO_LARGE", null);
  });
});

describe("a write with a cookie", () => {
  it.each([{ Origin: "https://elsewhere.example" }, { Origin: "null" }, { "Sec-Fetch-Site": "cross-site" }])(
    "is refused with %o",
    async (headers) => {
      const reply = await shop.send(SAVE, { ...shop.admin.cookie, ...headers }, { data: { status: "forged" } });
      await expectAuditedRefusal(reply, "403 FORBIDDEN", "admin@example.com");
      expect(await savedStatus()).not.toBe("forged");
    },
  );

  it("is accepted from Louver's own origin", async () => {
    await shop.send(SAVE, { ...shop.admin.cookie, Origin: shop.url }, { data: { status: "saved" } });
    expect(await savedStatus()).toBe("saved");
  });
});

describe("a malformed request", () => {
  it.each([
    [`${LIST}?filter=[]`, 'Unknown query parameter "filter". Did you mean "filters"?'],
    [`${LIST}?__proto__=1`, 'Unknown query parameter "__proto__"'],
    ["GET /api/v1/models?limit=1", "This route takes none."],
    [`${LIST}?limit=1&limit=2`, '"limit" is given more than once.'],
    [`${LIST}?limit=1.5`, '"limit" must be a whole number'],
    [`${LIST}?labels=yes`, '"labels" must be true or false.'],
    [`${LIST}?filters=[{`, '"filters" is not valid JSON.'],
    [`${LIST}?search=50%`, "percent-encoding"],
    [`${LIST}/%E0%A4`, "percent-encoding"],
  ])("is refused: %s", async (line, message) => {
    const reply = await shop.send(line, shop.admin.token);
    await expectAuditedRefusal(reply, "400 BAD_REQUEST", "admin@example.com");
    expect(reply.body.error.message).toContain(message);
  });

  it.each([
    ["a syntax error", '{"data": {"status": "x",}}', "at character 25"],
    ["a list", "[]", "must be a JSON object"],
    ["a misspelt key", '{"data": {"status": "x"}, "expect": {}}', 'Did you mean "expected"?'],
    ["a key from the path", '{"data": {"status": "x"}, "key": "11"}', 'Unknown body key "key"'],
    ["deep nesting", "[".repeat(100_000), "more than 100 levels"],
    ["Latin-1 text", Buffer.from('{"data": {"status": "é"}}', "latin1"), "not UTF-8"],
  ])("is refused for a body with %s", async (_what, body, message) => {
    const reply = await shop.send(SAVE, shop.admin.token, body);
    await expectAuditedRefusal(reply, "400 BAD_REQUEST", "admin@example.com");
    expect(reply.body.error.message).toContain(message);
  });

  it("is refused when its body is not declared as JSON", async () => {
    const reply = await shop.send(SAVE, { ...shop.admin.token, "Content-Type": "text/plain" }, { data: {} });
    await expectAuditedRefusal(reply, "400 BAD_REQUEST", "admin@example.com");
    expect(reply.body.error.message).toContain("application/json");
  });

  it.each([{}, { "Transfer-Encoding": "chunked" }])("is refused past the size limit, with %o", async (headers) => {
    const reply = await shop.send(SAVE, { ...shop.admin.token, ...headers }, Buffer.alloc(MAX_BODY_BYTES + 1, " "));
    await expectAuditedRefusal(reply, "413 PAYLOAD_TOO_LARGE", "admin@example.com");
    expect(reply.body.error.details).toEqual({ limit_bytes: MAX_BODY_BYTES });
  });

  it("leaves none of its values in the audit log", async () => {
    const reply = await shop.send(`${LIST}/hunter2?select=["hunter2"`, shop.admin.token);
    const [record] = await shop.auditOf(reply);
    expect(record.model).toBe("orders");
    expect(record.inputs).toEqual({ route: "GET /api/v1/models/{model}/records/{key}" });
    expect(JSON.stringify(record)).not.toContain("hunter2");
  });
});

describe("a request that matches no route", () => {
  it.each(["GET /api", "GET /api/v2/models", `${LIST}/`, "POST /api/auth/sign-up/email"])("%s is 404", async (line) => {
    expect(outcome(await shop.send(line, shop.admin.token))).toBe("404 NOT_FOUND");
  });

  it.each([
    ["PUT /api/v1/models/orders/records/10", "GET, PATCH, DELETE"],
    ["DELETE /api/v1/audit", "GET"],
    ["POST /api/health", "GET"],
    ["GET /api/auth/sign-out", "POST"],
  ])("%s is 405, and names the methods", async (line, allow) => {
    const reply = await shop.send(line, shop.admin.token);
    expect([outcome(reply), reply.headers.allow]).toEqual(["405 METHOD_NOT_ALLOWED", allow]);
  });
});

it.each([LIST, "GET /api/nothing", "POST /api/auth/sign-out"])("keeps %s out of caches and frames", async (line) => {
  expect((await shop.send(line, shop.admin.token)).headers).toMatchObject({
    "cache-control": "no-store",
    "x-content-type-options": "nosniff",
    "content-security-policy": expect.stringContaining("frame-ancestors 'none'"),
    "referrer-policy": "same-origin",
    "x-request-id": expect.stringMatching(/^[\da-f-]{36}$/),
  });
});
